import {
  array,
  boolean,
  each,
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
  object({ amd: nonEmptyString, commonjs: nonEmptyString, root: oneOrMany(nonEmptyString) }),
);
export const libraryExport = union(array(nonEmptyString), nonEmptyString);
export const auxiliaryComment = union(string, object(each(string, "amd", "commonjs", "commonjs2", "root")));

export const library = object(
  {
    type: string,
    name: libraryName,
    export: libraryExport,
    entryExports: literal("last", "all"),
    auxiliaryComment,
    amdContainer: nonEmptyString,
    umdAmdContainer: nonEmptyString,
    umdNamedDefine: boolean,
  },
  ["type"],
);
