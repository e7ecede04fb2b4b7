export {
  CachedSource,
  CompatSource,
  ConcatSource,
  OriginalSource,
  PrefixSource,
  RawSource,
  ReplaceSource,
  SizeOnlySource,
  Source,
  SourceMapSource,
  util,
} from "webpack-sources";
