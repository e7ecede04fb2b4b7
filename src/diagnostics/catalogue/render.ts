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
