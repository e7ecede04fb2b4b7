import {
  type Infer,
  anything,
  boolean,
  fn,
  literal,
  nonEmptyArray,
  nonEmptyString,
  object,
  off,
  record,
  string,
  union,
} from "../schema";
import { filenameTemplate, publicPath } from "./common";
import { library } from "./library";

const requests = union(nonEmptyArray(nonEmptyString), nonEmptyString);

export const entryDescription = object(
  {
    import: requests,
    dependOn: requests,
    filename: filenameTemplate,
    runtime: union(off, nonEmptyString),
    layer: union(literal(null), nonEmptyString),
    library,
    publicPath,
    baseUri: string,
    asyncChunks: boolean,
    chunkLoading: union(off, string),
    wasmLoading: union(off, string),
    worker: boolean,
    html: union(boolean, record(anything)),
  },
  ["import"],
);

const staticEntry = union(record(union(requests, entryDescription)), requests);
export type StaticEntry = Infer<typeof staticEntry>;

export const entry = union(fn<() => StaticEntry | Promise<StaticEntry>>(), staticEntry);
