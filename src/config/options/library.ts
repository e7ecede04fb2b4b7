import {
  array,
  boolean,
  literal,
  nonEmptyArray,
  nonEmptyString,
  object,
  oneOrMany,
  string,
  union,
} from "../schema";

export const libraryName = union(
  nonEmptyArray(nonEmptyString),
  nonEmptyString,
  object({
    /** The name under an AMD loader. */
    amd: nonEmptyString,
    /** The name under CommonJS. */
    commonjs: nonEmptyString,
    /** The name of the global variable, or a path of properties. */
    root: oneOrMany(nonEmptyString),
  }),
);
export const libraryExport = union(array(nonEmptyString), nonEmptyString);
export const auxiliaryComment = union(
  string,
  object({
    /** The comment on the AMD branch. */
    amd: string,
    /** The comment on the branch that writes to `exports`. */
    commonjs: string,
    /** The comment on the branch that sets `module.exports`. */
    commonjs2: string,
    /** The comment on the branch that sets a global variable. */
    root: string,
  }),
);

export const library = object(
  {
    /** How the exports are published, such as "module", "commonjs2", "umd" or "var". */
    type: string,
    /** The name that they are published under. A list is a path of properties. */
    name: libraryName,
    /** Publishes only this export of the entry, such as "default". A list is a path of properties. */
    export: libraryExport,
    /** For an entry with several files, whether the last one's exports are published or those of all. */
    entryExports: literal("last", "all"),
    /** A comment to write on the branches of a UMD wrapper. */
    auxiliaryComment,
    /** A global object whose `define` and `require` an AMD library calls in place of the global ones. */
    amdContainer: nonEmptyString,
    /** An object whose `define` a UMD wrapper also tries. */
    umdAmdContainer: nonEmptyString,
    /** Passes the library's name to `define` in a UMD wrapper. */
    umdNamedDefine: boolean,
  },
  ["type"],
);
