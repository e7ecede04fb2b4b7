import { defineDiagnostic } from "../define";

export const dllDynamicEntry = defineDiagnostic({
  code: "dll-dynamic-entry",
  meaning: "DllPlugin needs the entries before the build starts, so `entry` cannot be a function.",
  describe: () => ({
    cause: `DllPlugin cannot be used with an "entry" that is a function.`,
    fix: "List the entries, or export a function that returns the whole configuration.",
  }),
});

export const dllManifestClash = defineDiagnostic({
  code: "dll-manifest-clash",
  meaning: "Each initial chunk of a DLL build has its own manifest, and two of them have the same path.",
  describe: (file: string) => ({
    cause: `Two chunks would write their manifest to ${file}.`,
    fix: `Put [name] in the plugin's "path".`,
  }),
});

export const unreadableDllManifest = defineDiagnostic({
  code: "unreadable-dll-manifest",
  errorName: "DllManifestError",
  meaning: "The manifest that DllReferencePlugin names is missing or damaged.",
  describe: (file: string, reason: string) => ({
    cause: `Cannot use the DLL manifest ${file}: ${reason}`,
    fix: "Build the DLL first.",
  }),
});
