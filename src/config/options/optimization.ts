import {
  anything,
  array,
  boolean,
  defaultItems,
  each,
  falsy,
  fn,
  literal,
  object,
  off,
  record,
  string,
  union,
} from "../schema";
import { plugin } from "./common";
import { splitChunks } from "./split-chunks";

export const minimizeOptions = object({
  ...each(union(off, record(anything)), "javascript", "css", "html", "xml"),
  json: boolean,
});

export const optimization = object({
  ...each(
    boolean,
    "avoidEntryIife",
    "checkWasmTypes",
    "emitOnErrors",
    "flagIncludedChunks",
    "inlineExports",
    "innerGraph",
    "mangleWasmImports",
    "mergeDuplicateChunks",
    "noEmitOnErrors",
    "portableRecords",
    "providedExports",
    "realContentHash",
    "removeAvailableModules",
    "removeEmptyChunks",
  ),
  moduleIds: literal("natural", "named", "hashed", "deterministic", "size", false),
  chunkIds: literal("natural", "named", "deterministic", "size", "total-size", false),
  concatenateModules: union(boolean, object({ commonjs: boolean })),
  mangleExports: union(literal("size", "deterministic"), boolean),
  sideEffects: union(literal("flag"), boolean),
  usedExports: union(literal("global"), boolean),
  nodeEnv: union(off, string),
  minimize: union(boolean, minimizeOptions),
  minimizeOptions,
  minimizer: array(union(defaultItems, falsy, plugin)),
  runtimeChunk: union(
    literal("single", "multiple"),
    boolean,
    object({ name: union(string, fn<(entrypoint: { name: string }) => string>()) }),
  ),
  splitChunks: union(off, splitChunks),
});
