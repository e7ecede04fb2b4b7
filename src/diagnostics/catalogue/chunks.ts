import { defineDiagnostic } from "../define";

export const dependOnUnknownEntry = defineDiagnostic({
  code: "depend-on-unknown-entry",
  meaning: "An entry's `dependOn` names something that is not an entry.",
  describe: (entry: string, missing: string, known: string[]) => ({
    cause: `Entry "${entry}" depends on "${missing}", but there is no such entry.`,
    fix: `Name one of: ${known.join(", ")}.`,
  }),
});

export const dependOnCycle = defineDiagnostic({
  code: "depend-on-cycle",
  meaning: "Circular `dependOn`: entries depend on each other, so none of them could load first.",
  describe: (entry: string, other: string) => ({
    cause: `Entries "${entry}" and "${other}" depend on each other in a circle through "dependOn".`,
    fix: "Move what they share into a third entry, and make both depend on that.",
  }),
});

export const dependOnWithRuntime = defineDiagnostic({
  code: "depend-on-with-runtime",
  meaning: "An entry with `dependOn` runs in the runtime of that entry, and cannot also name its own.",
  describe: (entry: string) => ({
    cause: `Entry "${entry}" has both "dependOn" and "runtime", but it runs in the runtime of what it depends on.`,
    fix: `Remove its "runtime".`,
  }),
});

export const runtimeNamesEntry = defineDiagnostic({
  code: "runtime-names-entry",
  meaning: "The name of a runtime chunk is also the name of an entry.",
  describe: (entry: string, runtime: string) => ({
    cause: `The runtime "${runtime}" of entry "${entry}" has the name of an entry.`,
    fix: `Give the runtime another name, or write dependOn: "${runtime}" to run after that entry.`,
  }),
});

export const chunkNameTaken = defineDiagnostic({
  code: "chunk-name-taken",
  errorName: "AsyncDependencyToInitialChunkError",
  meaning: "A chunk that loads on demand, or a worker, has the name of an entry or of the other kind.",
  describe: (name: string, owner: string) => ({
    cause: `The chunk name "${name}" cannot be used here, because it belongs to ${owner}.`,
    fix: "Choose another name.",
  }),
});

export const splitChunkNameTaken = defineDiagnostic({
  code: "split-chunk-name-taken",
  meaning: "A cache group is named after a chunk that is not always loaded before the modules are needed.",
  describe: (group: string, name: string) => ({
    cause:
      `Cache group "${group}" cannot move modules into the existing chunk "${name}", ` +
      "which is not a parent of every chunk that needs them.",
    fix: "Give the cache group another name, or narrow its test.",
  }),
});

export const splitSizesConflict = defineDiagnostic({
  code: "split-sizes-conflict",
  meaning: "A `minSize` of `splitChunks` is larger than the `maxSize` beside it.",
  describe: (group: string, minSize: number, maxSize: number) => ({
    cause: `splitChunks (${group}): minSize ${minSize} is larger than maxSize ${maxSize}, so minSize wins.`,
    fix: "Lower minSize or raise maxSize.",
  }),
});

export const idsExhausted = defineDiagnostic({
  code: "ids-exhausted",
  meaning: "DeterministicModuleIdsPlugin could not give each module an id of its own under its options.",
  describe: (reason: string) => ({
    cause: `Deterministic module ids could not be assigned: ${reason}.`,
    fix: `Raise "maxLength" or change "salt".`,
  }),
});

export const unreadableRecords = defineDiagnostic({
  code: "unreadable-records",
  meaning: "The records file is damaged or comes from a later release. It is left as it is.",
  describe: (file: string, reason: string) => ({
    cause: `Cannot use the records in ${file}: ${reason}`,
    fix: "Restore the file, or delete it to assign all ids anew.",
  }),
});

export const idRangeWithoutChunk = defineDiagnostic({
  code: "id-range-without-chunk",
  meaning: "ChunkModuleIdRangePlugin names a chunk that the build does not have.",
  describe: (name: string) => ({ cause: `ChunkModuleIdRangePlugin: there is no chunk named "${name}".` }),
});

export const syncedIdTaken = defineDiagnostic({
  code: "synced-id-taken",
  meaning: "The file of SyncModuleIdsPlugin gives a module an id that another module has.",
  describe: (file: string, id: string | number) => ({
    cause: `The id ${id} that ${file} gives this module belongs to another one.`,
    fix: `Write the file anew with mode: "create".`,
  }),
});

export const hashedModuleIdsDeprecated = defineDiagnostic({
  code: "hashed-module-ids",
  errorName: "DeprecatedOptionWarning",
  meaning: '`optimization.moduleIds: "hashed"` works, but webpack 5 has deprecated it.',
  describe: () => ({
    cause: `The value "hashed" of optimization.moduleIds is deprecated.`,
    fix: `Use "deterministic", whose ids are as stable and shorter.`,
  }),
});
