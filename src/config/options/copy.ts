import {
  anything,
  array,
  atLeast,
  boolean,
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
    /** The files, folders or globs to copy. */
    from: oneOrMany(nonEmptyString),
    /** The folder that `from` starts at. A copy keeps its path below this folder. */
    context: string,
    /** The folder inside `output.path` to copy into. */
    to: union(string, fn<(file: CopiedFile) => string>()),
    /** A template for the name of each copy, such as `[name].[contenthash][ext]`. */
    filename: union(nonEmptyString, fn<FilenameFunction>()),
    /** How the globs of `from` match. */
    globOptions: object({
      /** Lets wildcards match names that start with a dot. */
      dot: boolean,
      /** Tells capital letters from small ones. */
      caseSensitive: boolean,
      /** How many levels of folders to search. */
      deep: atLeast(1),
      /** Globs of files to leave out. */
      ignore: array(string),
      /** Symbolic links are always followed, so only `true` is accepted. */
      followSymlinks: literal(true),
    }),
    /** The asset info of each copy. `minimized: true` keeps it from the minifier. */
    info: union(fn<(file: CopiedFile) => object>(), record(anything)),
    /** Changes the content of each file on its way. */
    transform: union(
      transformer,
      object(
        {
          /** Gets the content and the path, and returns the new content. */
          transformer,
          /** Accepted for webpack's sake. The transformer runs in every build. */
          cache: anything,
        },
        ["transformer"],
      ),
    ),
    /** Gives each copy the file mode of its original. */
    preservePermissions: boolean,
    /** Gives each copy the access and modification times of its original. */
    preserveTimestamps: boolean,
  },
  ["from"],
);

export const copyPatterns = array(union(nonEmptyString, copyPattern));

export const copyOptions = object(
  {
    /** What to copy, and where to. */
    patterns: copyPatterns,
    /** The stage of `processAssets` at which the copies are added. */
    stage: number,
    /** The most files to read at one time. */
    concurrency: atLeast(1),
  },
  ["patterns"],
);
