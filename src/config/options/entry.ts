import {
  type Infer,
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
import { pageOptions } from "./html";
import { library } from "./library";

const requests = union(nonEmptyArray(nonEmptyString), nonEmptyString);

export const entryDescription = object(
  {
    /** The files to run, in order. */
    import: requests,
    /** Other entries that the page loads first. What they hold is left out of this one. */
    dependOn: requests,
    /** Takes the place of `output.filename` for this entry. */
    filename: filenameTemplate,
    /** Moves the runtime into a chunk of this name, which entries can share. */
    runtime: union(off, nonEmptyString),
    /** Puts the entry's modules in a layer, so that a file can be built once for each layer. */
    layer: union(literal(null), nonEmptyString),
    /** Takes the place of `output.library` for this entry. */
    library,
    /** Takes the place of `output.publicPath` for this entry. */
    publicPath,
    /** The URL that `new URL("./file", import.meta.url)` is resolved against in this entry. */
    baseUri: string,
    /** `false` keeps what this entry loads with `import()` in its own file. */
    asyncChunks: boolean,
    /** Takes the place of `output.chunkLoading` for this entry. */
    chunkLoading: union(off, string),
    /** Takes the place of `output.wasmLoading` for this entry. */
    wasmLoading: union(off, string),
    /** Marks the entry as one that runs in a worker. */
    worker: boolean,
    /** Overrides `output.html` for this entry, option by option. */
    html: union(boolean, pageOptions),
  },
  ["import"],
);

const staticEntry = union(record(union(requests, entryDescription)), requests);
export type StaticEntry = Infer<typeof staticEntry>;

export const entry = union(fn<() => StaticEntry | Promise<StaticEntry>>(), staticEntry);
