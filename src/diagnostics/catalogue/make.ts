/** Problems of resolving, rules and loaders. Tools that tidy errors match on the first words of some. */
import { defineDiagnostic } from "../define";
import { findNearName } from "../near-name";

export const moduleNotFound = defineDiagnostic({
  code: "module-not-found",
  errorName: "ModuleNotFoundError",
  meaning: "A request leads to no file. Check its spelling, install the package, or adjust `resolve`.",
  describe: (reason: string, fix?: string) => ({ cause: `Module not found: Error: ${reason}`, fix }),
});

export const loaderNotFound = defineDiagnostic({
  code: "loader-not-found",
  errorName: "ModuleNotFoundError",
  meaning: "A rule or a request names a loader that is not there. Install it, or adjust `resolveLoader`.",
  describe: (reason: string, fix?: string) => ({ cause: `Module not found: Error: ${reason}`, fix }),
});

/** The advice that goes with the two above. */
export const fixes = {
  didYouMean: (request: string) => `Did you mean "${request}"?`,
  letterCase: (request: string) => `Did you mean "${request}"? The letter case differs.`,
  makeRelative: (request: string) => `Did you mean "./${request}"? Without "./", a request names a package.`,
  addExtension: (request: string, extension: string) =>
    `Did you mean "${request}${extension}"? To leave the extension out, add "${extension}" to resolve.extensions.`,
  fullySpecify: (request: string) =>
    `Did you mean "${request}"? A strict ES module (.mjs, or .js in a package with "type": "module") must name the whole file.`,
  install: (command: string, name: string, isTool: boolean) =>
    `To install the package: ${command} ${isTool ? "-D " : ""}${name}`,
  useTsconfig: () => "The paths of tsconfig.json would find it. To use them, set resolve.tsconfig: true.",
  nodeBuiltIn: (name: string) =>
    `"${name}" is built into Node, and the target is not Node. Set resolve.fallback: { "${name}": false } to ` +
    "leave it out, or name a package that replaces it there.",
};

export const emptyRequest = defineDiagnostic({
  code: "empty-request",
  errorName: "ModuleNotFoundError",
  meaning: "An import or `require` has an empty string for its request.",
  describe: () => ({ cause: "Module not found: the request is empty." }),
});

export const unhandledScheme = defineDiagnostic({
  code: "unhandled-scheme",
  errorName: "UnhandledSchemeError",
  meaning: "A request is a URL of a kind that mypack cannot read. `data:` and `file:` are built in.",
  describe(scheme: string, url: string) {
    const shown = url.length > 200 ? `${url.slice(0, 200)}...` : url;
    if (scheme === "data") return { cause: `"${shown}" is not a valid data URL: it has no comma.` };
    const fix =
      scheme === "node"
        ? 'Built-in modules exist only with target: "node". Elsewhere, replace it with NormalModuleReplacementPlugin.'
        : "List it in externals, or add a plugin that reads it.";
    return {
      cause: `Module build failed: cannot read "${shown}", since no plugin handles "${scheme}:" URLs.`,
      fix,
    };
  },
});

export const invalidRule = defineDiagnostic({
  code: "invalid-rule",
  meaning: "An entry of `module.rules` contradicts itself or has a condition that cannot be tested.",
  describe: (path: string, problem: string) => ({
    cause: `${path.replace(/^ruleSet\[1\]/, "module")} is not valid: ${problem}.`,
  }),
});

export const unknownModuleType = defineDiagnostic({
  code: "unknown-module-type",
  meaning: "A rule sets a `type` for which neither mypack nor a plugin has a parser and a generator.",
  describe: (type: string) => ({
    cause: `There is no module type "${type}".`,
    fix: "Correct the rule's type, or add the plugin or turn on the experiment that provides it.",
  }),
});

export const hookReturnedValue = defineDiagnostic({
  code: "hook-returned-value",
  meaning: "A plugin written for webpack 4 returned its data from a hook that takes only `false` or nothing.",
  describe: (hook: string, plugins: string[]) => ({
    cause: `A tap of the ${hook} hook returned an object. It is tapped by: ${plugins.join(", ")}.`,
    fix: "Change the data in place, and return false to ignore the request or nothing to go on.",
  }),
});

export const noModuleFactory = defineDiagnostic({
  code: "no-module-factory",
  meaning: "A plugin added a dependency of its own class and no factory for it.",
  describe: (className: string) => ({
    cause: `No module factory is registered for ${className}.`,
    fix: "Add one to compilation.dependencyFactories.",
  }),
});

export const conflictingEntryOption = defineDiagnostic({
  code: "conflicting-entry-option",
  meaning: "Two plugins, or a plugin and the config, give one entry different values for an option.",
  describe: (entry: string, option: string) => ({
    cause: `The entry "${entry}" is given two different values for "${option}".`,
  }),
});

export const unknownLoaderIdent = defineDiagnostic({
  code: "unknown-loader-ident",
  meaning: "A request of the form `loader??ident` names options that no rule has.",
  describe: (ident: string) => ({
    cause: `No rule has loader options with the ident "${ident}".`,
    fix: "Give the options that `ident` in the rule's `use`.",
  }),
});

export const invalidLoaderQuery = defineDiagnostic({
  code: "invalid-loader-query",
  meaning: "The options after `?` in a loader's request look like JSON but are not.",
  describe: (reason: string) => ({ cause: `The loader's options are not valid JSON: ${reason}` }),
});

export const loaderFailed = defineDiagnostic({
  code: "loader-failed",
  errorName: "ModuleBuildError",
  meaning: "A loader threw, or called back with an error. The message is the loader's own.",
  describe: (loader: string, message: string) => ({
    cause: `Module build failed (from ${loader}):\n${message}`,
  }),
});

export const loaderReportedError = defineDiagnostic({
  code: "loader-error",
  errorName: "ModuleError",
  meaning: "A loader reported an error and went on. The message is the loader's own.",
  describe: (loader: string, message: string) => ({ cause: `Module Error (from ${loader}):\n${message}` }),
});

export const loaderReportedWarning = defineDiagnostic({
  code: "loader-warning",
  errorName: "ModuleWarning",
  meaning: "A loader reported a warning. The message is the loader's own.",
  describe: (loader: string, message: string) => ({ cause: `Module Warning (from ${loader}):\n${message}` }),
});

export const loaderGaveNothing = defineDiagnostic({
  code: "loader-gave-nothing",
  errorName: "ModuleBuildError",
  meaning: "The last loader of a chain gave neither a string nor a Buffer.",
  describe: (loader: string) => ({
    cause: `Module build failed: the final loader (${loader}) gave neither a string nor a Buffer.`,
    fix: "A loader returns its result, or passes it to the callback from this.async().",
  }),
});

export const relativeLoaderDependency = defineDiagnostic({
  code: "relative-loader-dependency",
  errorName: "InvalidDependenciesModuleWarning",
  meaning: "A loader named a dependency that is not an absolute path, so changes to it may go unnoticed.",
  describe: (path: string) => ({
    cause: `A loader depends on "${path}", which is not an absolute path. It is taken from the module's folder.`,
  }),
});

export const circularBuild = defineDiagnostic({
  code: "circular-build",
  errorName: "BuildCycleError",
  meaning: "A loader asked, through `importModule` or `loadModule`, for a module that waits for that loader.",
  describe: (module: string) => ({
    cause: `There is a circular build dependency: ${module} cannot be built before the module that asks for it.`,
  }),
});

export const nestedModuleFailed = defineDiagnostic({
  code: "nested-module-failed",
  meaning: "A module that a loader asked for, through `importModule` or `loadModule`, has errors of its own.",
  describe: (request: string) => ({ cause: `The module "${request}" could not be loaded, or has errors.` }),
});

export const executionFailed = defineDiagnostic({
  code: "execution-failed",
  meaning: "A module that a loader runs at build time, through `importModule`, threw.",
  describe: (modules: string[], message: string) => ({
    cause: `Running ${modules[0]} at build time failed: ${message}${modules
      .slice(1)
      .map((name) => `\n  imported by ${name}`)
      .join("")}`,
  }),
});

export const moduleUnreadable = defineDiagnostic({
  code: "module-unreadable",
  errorName: "ModuleBuildError",
  meaning: "The module's file could not be read, or a plugin failed while it was being loaded.",
  describe: (reason: string) => ({ cause: `Module build failed: ${reason}` }),
});

export const parserFailed = defineDiagnostic({
  code: "parser-failed",
  errorName: "ModuleParseError",
  meaning: "The parser of the module's type, or a plugin that taps it, threw.",
  describe: (reason: string) => ({ cause: `Module parse failed: ${reason}` }),
});

const RULES_BY_EXTENSION: [RegExp, string][] = [
  [
    /^\.(?:png|jpe?g|gif|webp|avif|svg|ico|bmp|woff2?|ttf|otf|eot|mp[34]|webm|ogg|wav|pdf)$/i,
    'type: "asset"',
  ],
  [/^\.(?:txt|md|glsl|frag|vert|csv|xml)$/i, 'type: "asset/source"'],
  [/^\.css$/i, 'use: ["style-loader", "css-loader"]'],
  [/^\.s[ac]ss$/i, 'use: ["style-loader", "css-loader", "sass-loader"]'],
  [/^\.less$/i, 'use: ["style-loader", "css-loader", "less-loader"]'],
  [/^\.[cm]?tsx?$/i, 'use: "ts-loader"'],
  [/^\.jsx$/i, 'use: "babel-loader"'],
  [/^\.vue$/i, 'use: "vue-loader"'],
  [/^\.svelte$/i, 'use: "svelte-loader"'],
  [/^\.html?$/i, 'use: "html-loader"'],
  [/^\.wasm$/i, 'type: "webassembly/async"'],
];

export const noRuleForFile = defineDiagnostic({
  code: "no-rule-for-file",
  errorName: "ModuleParseError",
  meaning: "No rule gives the file a loader or a type, so it was read as JavaScript, which it is not.",
  describe(problem: string, extension: string) {
    const effect = RULES_BY_EXTENSION.find(([pattern]) => pattern.test(extension))?.[1];
    const rule = `{ test: /\\${extension}$/, ${effect ?? 'type: "asset/resource"'} }`;
    return {
      cause: `Module parse failed: ${problem.replace(/^Module parse failed: /, "")}`,
      fix: `No rule handles ${extension} files. Add ${effect ? "this" : "a loader, or this,"} to module.rules: ${rule}`,
    };
  },
});

export const invalidUtf8 = defineDiagnostic({
  code: "invalid-utf8",
  errorName: "ModuleWarning",
  meaning: "A text file is neither UTF-8 nor UTF-16 with a byte order mark, so some characters were lost.",
  describe: (isUtf16: boolean = false) => ({
    cause: isUtf16
      ? "The file is not UTF-8; it seems to be UTF-16 without a byte order mark, and was misread."
      : "The file is not valid UTF-8; it may be in an encoding such as Windows-1252. The bad bytes became \uFFFD.",
    fix: "Save it as UTF-8.",
  }),
});

export const unmarkedUtf16 = defineDiagnostic({
  code: "unmarked-utf16",
  errorName: "ModuleParseError",
  meaning: "A file cannot be parsed, and looks like UTF-16. Only a byte order mark would make that certain.",
  describe: () => ({
    cause: "Module parse failed: the file seems to be UTF-16 without a byte order mark.",
    fix: "Save it as UTF-8.",
  }),
});

export const binaryAsText = defineDiagnostic({
  code: "binary-as-text",
  errorName: "ModuleWarning",
  meaning: "A binary file was decoded as UTF-8 for a loader that takes text, and the damaged text was used.",
  describe: (loader: string) => ({
    cause: `This file is binary, and ${loader} takes it as UTF-8 text, which has damaged it.`,
    fix: "Exclude the file from that loader's rule. A loader that is meant for it must export `raw = true`.",
  }),
});

export const dataNestedTooDeeply = defineDiagnostic({
  code: "data-nested-too-deeply",
  errorName: "ModuleParseError",
  meaning: "A JSON module or a stylesheet is nested too deeply for the stack. See limits.md.",
  describe: () => ({
    cause: "This file has more than 1,000 nested brackets, which is the limit.",
    fix: 'Flatten it, or copy it as it is with type: "asset/resource".',
  }),
});

export const unreadableSourceMap = defineDiagnostic({
  code: "unreadable-source-map",
  errorName: "ModuleWarning",
  meaning: "With `extractSourceMap`, the map that a file names, or a source of that map, could not be read.",
  describe: (name: string, reason: string) => ({
    cause: `Cannot read ${name} for the source map: ${reason}`,
  }),
});

export const invalidJson = defineDiagnostic({
  code: "invalid-json",
  errorName: "ModuleParseError",
  meaning: "A JSON module is not valid JSON. Comments and trailing commas are not allowed.",
  describe: (reason: string) => ({ cause: `Module parse failed: the file is not valid JSON. ${reason}` }),
});

export const unknownMimeType = defineDiagnostic({
  code: "unknown-mime-type",
  meaning: "An asset is to become a data URL, and its extension does not tell its media type.",
  describe: (extension: string) => ({
    cause: `Cannot make a data URL: the media type of "${extension}" files is not known.`,
    fix: 'Set generator.dataUrl.mimetype in the rule, or use type: "asset/resource".',
  }),
});

export const criticalDependency = defineDiagnostic({
  code: "critical-dependency",
  errorName: "CriticalDependencyWarning",
  meaning:
    "A request is computed in a way that does not say which files it may name. Start it with a fixed folder, " +
    "or say which files with ContextReplacementPlugin.",
  describe: (reason: string) => ({ cause: `Critical dependency: ${reason}` }),
});

export const invalidPluginOptions = defineDiagnostic({
  code: "invalid-plugin-options",
  errorName: "ValidationError",
  meaning: "A built-in plugin was given arguments of a shape that it does not take.",
  describe: (plugin: string, expected: string) => ({ cause: `${plugin} takes ${expected}.` }),
});

export const unknownVirtualModule = defineDiagnostic({
  code: "unknown-virtual-module",
  errorName: "ModuleNotFoundError",
  meaning: "A request uses the scheme of a VirtualUrlPlugin that has no module of that name.",
  describe(id: string, known: string[]) {
    const near = findNearName(id, known);
    return {
      cause: `Module not found: there is no virtual module "${id}".`,
      fix: near && fixes.didYouMean(near),
    };
  },
});

export const invalidWasm = defineDiagnostic({
  code: "invalid-wasm",
  errorName: "ModuleParseError",
  meaning: "A module of a WebAssembly type is not a WebAssembly binary. Text (.wat) needs a loader.",
  describe: (reason: string) => ({ cause: `Module parse failed: the file is not WebAssembly: ${reason}.` }),
});

export const wasmInInitialChunk = defineDiagnostic({
  code: "wasm-in-initial-chunk",
  errorName: "WebAssemblyInInitialChunkError",
  meaning:
    "A `webassembly/sync` module is compiled while its chunk loads, so it cannot be in an entry's own chunks.",
  describe: () => ({
    cause:
      "A synchronous WebAssembly module is in an initial chunk, where nothing can wait for it to compile.",
    fix: 'Put an import() between the entry and this module, or use type: "webassembly/async".',
  }),
});

export const wasmLoadingOff = defineDiagnostic({
  code: "wasm-loading-off",
  meaning: "The build has WebAssembly modules, and `output.wasmLoading` names no way to load them.",
  describe: (value: string) => ({
    cause: `WebAssembly cannot be loaded with wasmLoading: ${value}.`,
    fix: 'Set output.wasmLoading to "fetch", "async-node" or "universal".',
  }),
});

export const noSourcePhase = defineDiagnostic({
  code: "no-source-phase",
  meaning:
    "`import source` names plain JavaScript, which has no source phase. WebAssembly has one, and a rule can give one to any file.",
  describe: (type: string) => ({
    cause: `Only WebAssembly can be imported with \`import source\`, and this module's type is ${type}.`,
    fix: 'For its text, add a rule: { phase: "source", type: "asset/source" }.',
  }),
});
