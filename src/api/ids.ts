export {
  ChunkModuleIdRangePlugin,
  NaturalModuleIdsPlugin,
  OccurrenceModuleIdsPlugin,
  NamedModuleIdsPlugin,
  DeterministicChunkIdsPlugin,
  DeterministicModuleIdsPlugin,
  NamedChunkIdsPlugin,
  OccurrenceChunkIdsPlugin,
  HashedModuleIdsPlugin,
} from "../optimize/ids/plugins";
