import type { Foreign } from "../../support/foreign";
import { findProblems } from "../check";
import {
  type Infer,
  anything,
  array,
  boolean,
  each,
  fn,
  literal,
  nonEmptyString,
  object,
  oneOrMany,
  record,
  regexp,
  string,
  union,
} from "../schema";
import type { ResolveOptions } from "./resolve";

export interface ExternalItemFunctionData {
  context: string;
  contextInfo: { issuer: string; issuerLayer?: string | null; compiler?: string };
  dependencyType: string;
  request: string;
  originalRequest?: string;
  getResolve: (options?: ResolveOptions) => (context: string, request: string, callback?: Foreign) => Foreign;
}

const externalValue = union(array(nonEmptyString), boolean, string, record(anything));
export type ExternalItemValue = Infer<typeof externalValue>;

export type ExternalItemFunction = (
  data: ExternalItemFunctionData,
  callback: (error?: Error | null, result?: ExternalItemValue, type?: string) => void,
) => void | ExternalItemValue | Promise<ExternalItemValue | undefined | void>;

/** Keyed by request, apart from `byLayer`, which holds more externals or a function that gives them. */
const externalsByRequest = record(union(externalValue, fn<(layer: string | null) => Foreign>()));

const externalItem = union(regexp, string, externalsByRequest, fn<ExternalItemFunction>());
export const externals = oneOrMany(externalItem);

export const externalsType = literal(
  "var",
  "module",
  "assign",
  "this",
  "window",
  "self",
  "global",
  "commonjs",
  "commonjs2",
  "commonjs-module",
  "commonjs-static",
  "amd",
  "amd-async",
  "amd-require",
  "umd",
  "umd2",
  "jsonp",
  "system",
  "promise",
  "import",
  "module-import",
  "script",
  "node-commonjs",
  "asset",
  "asset-url",
  "css-import",
  "css-url",
);

export const externalsPresets = object({
  ...each(
    boolean,
    "web",
    "webAsync",
    "node",
    "bun",
    "deno",
    "nwjs",
    "electron",
    "electronMain",
    "electronPreload",
    "electronRenderer",
  ),
  nodeModules: union(
    boolean,
    object({ allowlist: array(union(string, regexp, fn<(request: string) => boolean>())) }),
  ),
});

export function isExternalsType(value: unknown): value is Infer<typeof externalsType> {
  return findProblems(externalsType, value, "").length === 0;
}
