import { defineDiagnostic } from "../define";

export const syntaxError = defineDiagnostic({
  code: "syntax-error",
  errorName: "ModuleParseError",
  meaning: "A module is not valid JavaScript after its loaders have run.",
  describe: (reason: string) => ({ cause: `Module parse failed: ${reason}`, fix: fixForSyntax(reason) }),
});

function fixForSyntax(reason: string): string | undefined {
  if (/\bjsx\b/i.test(reason)) {
    return "JSX is compiled in .jsx and .tsx files. Rename this one, or give it a loader such as babel-loader.";
  }
  if (/decorator/i.test(reason)) {
    return "Compile them with babel-loader or ts-loader. For TypeScript's own kind, set experimentalDecorators in tsconfig.json.";
  }
  return undefined;
}

export const exportNotFound = defineDiagnostic({
  code: "export-not-found",
  errorName: "ModuleDependencyError",
  meaning:
    "A module imports or re-exports a name that its target does not export. It is an error in strict ES modules and a warning elsewhere; `module.parser.javascript.exportsPresence` changes that.",
  describe: (name: string, request: string, provided: string[], guess: ExportGuess = {}) => ({
    cause: `export '${name}' was not found in '${request}' (${describeExports(provided)})`,
    fix: fixForExport(name, request, guess),
  }),
});

interface ExportGuess {
  nearName?: string;
  isCssModule?: boolean;
  isTypescript?: boolean;
}

function fixForExport(name: string, request: string, guess: ExportGuess): string | undefined {
  if (name === "default" && guess.isCssModule) {
    return `Write import * as styles from "${request}", or set module.parser.css.namedExports: false.`;
  }
  if (guess.nearName) return `Did you mean '${guess.nearName}'?`;
  if (name === "default" || !guess.isTypescript) return undefined;
  return `If it is a type, write import type { ${name} } or export type { ${name} }.`;
}

function describeExports(names: string[]): string {
  if (names.length === 0) return "module has no exports";
  return `possible exports: ${names.slice(0, 20).join(", ")}${names.length > 20 ? ", ..." : ""}`;
}

export const onlyDefaultExport = defineDiagnostic({
  code: "only-default-export",
  errorName: "ModuleDependencyError",
  meaning: "A name is imported from a module that has only a default export, such as JSON or an asset.",
  describe: (name: string, request: string) => ({
    cause: `'${request}' has only a default export, so '${name}' should not be imported from it by name.`,
    fix: `Import the default export and read its property '${name}'.`,
  }),
});

export const conflictingStarExports = defineDiagnostic({
  code: "conflicting-star-exports",
  errorName: "ModuleDependencyError",
  meaning:
    "Two `export *` statements give one name different values. The namespace lacks the name, and an import by name gets the first.",
  describe: (names: string[], request: string) => ({
    cause: `'${request}' has conflicting star exports: ${names.map((name) => `'${name}'`).join(", ")} also came from an earlier export *.`,
    fix: "Export the one that you mean by name.",
  }),
});

export const providedTooEarly = defineDiagnostic({
  code: "provided-too-early",
  meaning: "ProvidePlugin takes a name from an async module for a script, which cannot wait for it.",
  describe: (name: string, request: string) => ({
    cause: `'${name}' is undefined here: it is provided by '${request}', which is async, and only an ES module can wait for that.`,
    fix: "Make this file an ES module, for example by adding `export {}`.",
  }),
});

export const asyncModuleUnsupported = defineDiagnostic({
  code: "async-module-unsupported",
  errorName: "EnvironmentNotSupportAsyncWarning",
  meaning:
    "A module is asynchronous: it has a top-level `await`, or is WebAssembly or an external that gives a promise. " +
    "That needs async functions or generators in the target, and `for await` needs async functions.",
  describe: () => ({
    cause:
      "This module is asynchronous, which needs 'async/await', but output.environment.asyncFunction is off.",
    fix: "Raise the target, or move the await or the import into a function that is transpiled.",
  }),
});

export const conflictingDefinitions = defineDiagnostic({
  code: "conflicting-definitions",
  meaning:
    "Two DefinePlugins, or one and `optimization.nodeEnv`, give one name different values. The first wins.",
  describe: (name: string, first: string, second: string) => ({
    cause: `DefinePlugin: Conflicting values for '${name}': ${first} is used, and ${second} is not.`,
  }),
});

export const nestedTooDeeply = defineDiagnostic({
  code: "nested-too-deeply",
  errorName: "ModuleParseError",
  meaning:
    "A module is nested more deeply than mypack can parse without running out of stack. See limits.md.",
  describe: (what: string, limit: number) => ({
    cause: `This module has more than ${limit.toLocaleString("en")} ${what}, which is the limit.`,
    fix: "Split the expression, or exclude the file from parsing with module.noParse.",
  }),
});

export const workerFailed = defineDiagnostic({
  code: "worker-failed",
  meaning: "The worker thread that was analysing a module stopped, for example because it ran out of memory.",
  describe: (reason: string) => ({
    cause: `The worker thread failed while analysing this module: ${reason}`,
    fix: "Set mypack.threads to false to do the work on the main thread.",
  }),
});

export const importPhaseIsOff = defineDiagnostic({
  code: "import-phase-is-off",
  errorName: "ModuleParseError",
  meaning: "A module uses `import source` or `import defer`, and the experiment for it is off.",
  describe: (phase: string) => ({
    cause: `\`import ${phase}\` is an experiment, and it is off.`,
    fix: `Set experiments.${phase}Import to true.`,
  }),
});

export const deferWithoutNamespace = defineDiagnostic({
  code: "defer-without-namespace",
  meaning:
    "`webpackDefer` stands in an import of single names, or in an export. Only a namespace can be deferred.",
  describe: () => ({
    cause: "Only the import of a whole namespace can be deferred.",
    fix: 'Write import * as name from /* webpackDefer: true */ "...", and read the exports from name.',
  }),
});

export const readBeforeInitialized = defineDiagnostic({
  code: "read-before-initialized",
  meaning:
    "In a cycle of imports, a module reads a `let`, `const` or `class` of a module that runs after it, so the bundle throws a ReferenceError when it starts. Cycles that cannot throw are not reported.",
  describe: (binding: string, path: string[], request: string, line: number) => ({
    cause: `'${binding}' is read here before ${path[0]} has initialized it, because of an import cycle:\n  ${[...path, path[0]].join(" -> ")}`,
    fix: `Move the import of '${request}' at ${path[0]}:${line} out of that module, or move what it declares into a module outside the cycle.`,
  }),
});
