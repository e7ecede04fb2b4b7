export { CommonsChunkPlugin } from "../compat/legacy/CommonsChunkPlugin";
export {
  DedupePlugin,
  OccurrenceOrderPlugin,
  OccurrenceOrderPlugin as OccurenceOrderPlugin,
  UglifyJsPlugin,
} from "../compat/legacy/plugins";
export { OptimizationStages } from "../optimize/chunks/stages";
export {
  AggressiveMergingPlugin,
  LimitChunkCountPlugin,
  MergeDuplicateChunksPlugin,
  MinChunkSizePlugin,
  RuntimeChunkPlugin,
  SplitChunksPlugin,
} from "../optimize/chunks/plugins";
export { AggressiveSplittingPlugin } from "../optimize/chunks/AggressiveSplittingPlugin";
export { RealContentHashPlugin } from "../optimize/content-hash/RealContentHashPlugin";
export { ConcatenationScope } from "../optimize/concatenate/ConcatenationScope";
export { ModuleConcatenationPlugin, SideEffectsFlagPlugin } from "../optimize/option-plugins";
