import { defineDiagnostic } from "../define";

export const outdatedSpelling = defineDiagnostic({
  code: "outdated-spelling",
  meaning:
    "The project uses options, flags or plugin APIs of webpack 1 to 4. mypack translated them, and shows the modern spelling of each.",
  describe: (translations: string[]) => ({
    cause: [
      "Written for webpack 4 or older, and translated:",
      ...translations.map((line) => ` - ${line}`),
    ].join("\n"),
    fix: "Write the modern spelling to silence this warning.",
  }),
});

/** Files that plugins took from webpack 4 or older, and that no release of webpack 5 has. */
const WEBPACK_4_FILE =
  /\/(RuleSet|ParserHelpers|MultiEntry(Plugin|Dependency)|MultiModule|SingleEntryDependency|FunctionModule(Template)?Plugin|NodeOutputFileSystem|MemoryOutputFileSystem|DependencyReference|ModuleReason|\w+(Main|Chunk|Wasm)TemplatePlugin|compareLocations|removeAndDo)(\.js)?$/;

export const unknownDeepPath = defineDiagnostic({
  code: "unknown-deep-path",
  meaning:
    "A plugin or configuration loads a file from inside the webpack package, and mypack has no counterpart of that file.",
  describe: (request: string, requester: string) => ({
    cause: `Cannot find module '${request}', which ${requester} asks for: mypack has no counterpart of that file of webpack's.`,
    fix: WEBPACK_4_FILE.test(request)
      ? "Only webpack 4 and older had that file. Use a release of the package that is made for webpack 5."
      : "In your own code, use the public export if there is one. If a package asks for it, this is a gap in mypack: please report it, with this message.",
  }),
});

export const deadPackage = defineDiagnostic({
  code: "dead-package",
  meaning:
    "The configuration loads a package that was abandoned before webpack 5 and cannot run on it or on mypack.",
  describe: (name: string, replacement: string) => ({
    cause: `${name} was made for webpack 4 or older, and runs on neither webpack 5 nor mypack.`,
    fix: replacement,
  }),
});

export const unknownLegacyHook = defineDiagnostic({
  code: "unknown-legacy-hook",
  meaning: "A plugin calls `.plugin(name, handler)` of webpack 3 with an event that no longer exists.",
  describe: (event: string) => ({
    cause: `A plugin listens for "${event}" through .plugin(), and webpack 5 has no such hook.`,
    fix: "Use a release of the plugin that is made for webpack 5.",
  }),
});
