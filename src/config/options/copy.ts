import {
  anything,
  array,
  atLeast,
  boolean,
  each,
  fn,
  literal,
  nonEmptyString,
  number,
  object,
  oneOrMany,
  record,
  string,
  union,
} from "../schema";
import type { FilenameFunction } from "./common";

export interface CopiedFile {
  absoluteFilename: string;
  /** From the compiler's context. */
  sourceFilename: string;
  /** Inside the pattern's `to`. */
  filename: string;
}

const transformer =
  fn<(content: Buffer, absoluteFilename: string) => string | Buffer | Promise<string | Buffer>>();

export const copyPattern = object(
  {
    from: oneOrMany(nonEmptyString),
    context: string,
    to: union(string, fn<(file: CopiedFile) => string>()),
    filename: union(nonEmptyString, fn<FilenameFunction>()),
    globOptions: object({
      ...each(boolean, "dot", "caseSensitive"),
      deep: atLeast(1),
      ignore: array(string),
      followSymlinks: literal(true),
    }),
    info: union(fn<(file: CopiedFile) => object>(), record(anything)),
    transform: union(transformer, object({ transformer, cache: anything }, ["transformer"])),
    ...each(boolean, "preservePermissions", "preserveTimestamps"),
  },
  ["from"],
);

export const copyPatterns = array(union(nonEmptyString, copyPattern));

export const copyOptions = object({ patterns: copyPatterns, stage: number, concurrency: atLeast(1) }, [
  "patterns",
]);
