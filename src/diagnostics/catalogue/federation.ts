import { defineDiagnostic } from "../define";

export const sharedModuleNotFound = defineDiagnostic({
  code: "shared-module-not-found",
  errorName: "ModuleNotFoundError",
  meaning: "The local copy of a shared module cannot be resolved.",
  describe: (request: string, reason: string) => ({
    cause: `The shared module "${request}" has no local copy: ${reason}`,
    fix: `Install it, or set "import: false" if another build always provides it.`,
  }),
});

export const unknownRequiredVersion = defineDiagnostic({
  code: "unknown-required-version",
  meaning: "No package.json says which versions of a shared package will do, so any version is accepted.",
  describe: (request: string, packageName: string, folder: string) => ({
    cause: `Any version of the shared module "${request}" is accepted: no package.json at or above ${folder} gives a version of "${packageName}".`,
    fix: `Add it to the dependencies, or set "requiredVersion".`,
  }),
});

export const unknownProvidedVersion = defineDiagnostic({
  code: "unknown-provided-version",
  meaning: "A shared package has no version in its package.json, so it is offered as version 0.",
  describe: (shareKey: string, file: string) => ({
    cause: `The shared module "${shareKey}" (${file}) is offered as version 0, because its package.json gives none.`,
    fix: `Add one there, or set "version" in its shared options.`,
  }),
});
