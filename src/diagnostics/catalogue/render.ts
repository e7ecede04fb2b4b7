import { defineDiagnostic } from "../define";

export const missingModuleId = defineDiagnostic({
  code: "missing-module-id",
  meaning:
    "Generated code refers to a module that has no id. A plugin removed it from every chunk, or `optimization.moduleIds` is false and no plugin assigns ids.",
  describe: (module: string) => ({
    cause: `Module ${module} is referred to, but has no id.`,
    fix: "Check optimization.moduleIds, and plugins that move modules between chunks.",
  }),
});

export const unavailablePlaceholder = defineDiagnostic({
  code: "unavailable-placeholder",
  meaning: "A filename template asks for a hash that does not exist for this kind of file.",
  describe: (placeholder: string, template: string) => ({
    cause: `${placeholder} has no value where the template "${template}" is used.`,
    fix: "Use another placeholder, such as [fullhash].",
  }),
});

export const unknownHashDigest = defineDiagnostic({
  code: "unknown-hash-digest",
  meaning: "A placeholder such as `[contenthash:base64:8]` names an encoding that does not exist.",
  describe: (digest: string, known: string[]) => ({
    cause: `A filename template asks for a hash in the unknown encoding "${digest}".`,
    fix: `Use one of ${known.join(", ")}.`,
  }),
});

export const codeGenerationFailed = defineDiagnostic({
  code: "code-generation-failed",
  errorName: "CodeGenerationError",
  meaning: "A module's generator, or a plugin's dependency template, threw while writing the module's code.",
  describe: (message: string) => ({ cause: `The code of this module could not be generated: ${message}` }),
});

export const codeGenerationCycle = defineDiagnostic({
  code: "code-generation-cycle",
  meaning: "Modules each need the generated code of another before their own can be written.",
  describe: (modules: string[]) => ({
    cause: `These modules wait for each other's generated code: ${modules.join(", ")}.`,
    fix: "Remove one of the references between them.",
  }),
});

export const chunkFailed = defineDiagnostic({
  code: "chunk-failed",
  errorName: "ChunkRenderError",
  meaning: "A plugin, a runtime module or a filename function threw while a chunk was hashed or rendered.",
  describe: (message: string) => ({ cause: `This chunk could not be written: ${message}` }),
});

export const chunkFilenameConflict = defineDiagnostic({
  code: "chunk-filename-conflict",
  meaning: "The filename templates give two different chunks the same file.",
  describe: (file: string, first: string, second: string) => ({
    cause: `Conflict: chunks ${first} and ${second} would both be written to ${file}.`,
    fix: "Put [name] or [id] into output.filename and output.chunkFilename.",
  }),
});

export const unknownOutputType = defineDiagnostic({
  code: "unknown-output-type",
  meaning: "A library type, chunk format or kind of chunk loading is neither built in nor added by a plugin.",
  describe: (what: string, type: string, known: string[]) => ({
    cause: `There is no ${what} "${type}".`,
    fix: `Use one of ${known.join(", ")}, or add the plugin that provides it.`,
  }),
});

export const typeNotEnabled = defineDiagnostic({
  code: "type-not-enabled",
  meaning:
    "An entry from a function or a plugin uses a library type or a `chunkLoading` that has not been enabled in `output`.",
  describe: (type: string, option: string, enabled: string[]) => ({
    cause: `The type "${type}" is not enabled (enabled: ${enabled.join(", ") || "none"}).`,
    fix: `Add it to ${option}.`,
  }),
});

export const badLibraryName = defineDiagnostic({
  code: "bad-library-name",
  meaning: "`output.library.name` does not suit `output.library.type`.",
  describe: (type: string, expected: string) => ({
    cause: `Library name must be ${expected} for the library type "${type}".`,
    fix: "Change output.library.name, or the library of the entry.",
  }),
});

export const badExternal = defineDiagnostic({
  code: "bad-external",
  meaning: "An external's type does not work with this build's `output` options or target.",
  describe: (request: string, cause: string, fix: string) => ({
    cause: `The external "${request}" ${cause}.`,
    fix,
  }),
});

export const builtInNotUniversal = defineDiagnostic({
  code: "built-in-not-universal",
  meaning:
    "A bundle for both browsers and Node uses one of Node's own modules. A browser cannot load a file with an `import` " +
    "statement for it, and older Node lacks `process.getBuiltinModule`, which reads it without one.",
  describe: (name: string) => ({
    cause: `Node's module "${name}" will not load on every platform of this universal target.`,
    fix: 'Load it with import(), or name a Node version with process.getBuiltinModule: target: ["web", "node22.3"].',
  }),
});

export const umdWithoutIife = defineDiagnostic({
  code: "umd-without-iife",
  errorName: "FalseIIFEUmdWarning",
  meaning: "`output.iife` is `false` for a UMD library, whose code must stand in a function.",
  describe: () => ({
    cause: "output.iife: false has no effect on a UMD library, which is always wrapped in a function.",
    fix: "Remove the option.",
  }),
});

export const severalDefaultExports = defineDiagnostic({
  code: "several-default-exports",
  meaning: 'With `library.entryExports: "all"`, more than one module of an entry has a default export.',
  describe: (entry: string) => ({
    cause: `Several modules of the entry "${entry}" have a default export, so the library has none.`,
    fix: "Give all but one of them a name.",
  }),
});
