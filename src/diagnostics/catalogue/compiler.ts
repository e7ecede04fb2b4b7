import { defineDiagnostic } from "../define";

export const assetConflict = defineDiagnostic({
  code: "asset-conflict",
  meaning: "Two different contents were given the same output name.",
  describe: (name: string, sourceFile?: string) => ({
    cause: `Conflict: Multiple assets emit different content to the same filename ${name}${sourceFile ? ` (one is ${sourceFile})` : ""}.`,
    fix: "Put [name], [id] or [contenthash] in the filename template, so that each gets its own name.",
  }),
});

export const assetExists = defineDiagnostic({
  code: "asset-exists",
  meaning: "A plugin renamed an asset to the name of another asset with different content.",
  describe: (name: string, newName: string) => ({
    cause: `Conflict: ${name} was renamed to ${newName}, which already exists with different content.`,
  }),
});

export const assetMissing = defineDiagnostic({
  code: "asset-missing",
  meaning: "A plugin tried to change or rename an asset that the compilation does not have.",
  describe: (method: string, name: string) => ({
    cause: `Compilation.${method} was called for ${name}, but there is no such asset.`,
  }),
});

export const outputPathClash = defineDiagnostic({
  code: "output-path-clash",
  meaning:
    "Two assets with different content would overwrite each other on disk: their names differ only in letter case or in the query string.",
  describe: (first: string, second: string) => ({
    cause: `The assets ${first} and ${second} have different content, but their names differ only in casing or query string, so one would overwrite the other.`,
    fix: "Change the filename template so that the paths differ.",
  }),
});

export const outsideOutputPath = defineDiagnostic({
  code: "outside-output-path",
  meaning:
    "An asset's name leads out of `output.path`, to a place that `output.allowOutside` does not allow.",
  describe: (name: string) => ({
    cause: `The asset ${name} would be written outside output.path.`,
    fix: "Change its name, or add its folder to output.allowOutside.",
  }),
});

export const cannotWriteAsset = defineDiagnostic({
  code: "cannot-write-asset",
  meaning:
    "The file system refused an output file, for example because the disk is full or the folder is read-only.",
  describe: (path: string, reason: string) => ({ cause: `Cannot write ${path}: ${reason}` }),
});

export const alreadyRunning = defineDiagnostic({
  code: "already-running",
  errorName: "ConcurrentCompilationError",
  meaning: "`run` or `watch` was called on a compiler that is still building or watching.",
  describe: () => ({
    cause: "This compiler is already running.",
    fix: "Wait for its callback, or close its watcher, before starting it again.",
  }),
});

export const moduleNamesDifferInCase = defineDiagnostic({
  code: "module-names-differ-in-case",
  errorName: "CaseSensitiveModulesWarning",
  meaning: "Two modules have paths that differ only in letter case, so the build depends on the file system.",
  describe: (names: string[]) => ({
    cause: `There are multiple modules with names that only differ in casing:\n${names.map((name) => `  ${name}`).join("\n")}`,
    fix: "Spell the requests alike, or rename one of the files.",
  }),
});

export const modeNotSet = defineDiagnostic({
  code: "mode-not-set",
  errorName: "NoModeWarning",
  meaning: "Neither the config nor the command line sets `mode`, so the build is a production one.",
  describe: () => ({
    cause: "The 'mode' option has not been set, so this is a production build.",
    fix: "Set mode to 'development' or 'production' in the config, or pass --mode.",
  }),
});

export const cacheNameTaken = defineDiagnostic({
  code: "cache-name-taken",
  meaning:
    "Two configurations of one array have the same `cache.name`, so each may overwrite what the other stored.",
  describe: (name: string) => ({
    cause: `An earlier configuration already has the cache name "${name}".`,
    fix: "Give each configuration a cache.name of its own, or leave the option out.",
  }),
});
