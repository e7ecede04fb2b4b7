import type { Foreign } from "../../support/foreign";
import { findProblems } from "../check";
import {
  type Infer,
  anything,
  array,
  boolean,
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
  /** Leaves imports of http and https URLs to the browser. */
  web: boolean,
  /** Like `web`, but loads each URL with `import()`. */
  webAsync: boolean,
  /** Leaves Node's built-in modules, such as `fs`, out of the bundle. */
  node: boolean,
  /** Leaves Bun's built-in modules out of the bundle. */
  bun: boolean,
  /** Leaves the modules that Deno provides out of the bundle. */
  deno: boolean,
  /** Leaves `nw.gui` out of the bundle. */
  nwjs: boolean,
  /** Leaves out the Electron modules that every process has. */
  electron: boolean,
  /** Leaves out the Electron modules of the main process. */
  electronMain: boolean,
  /** Leaves out the Electron modules of preload scripts. */
  electronPreload: boolean,
  /** Leaves out the Electron modules of renderer processes. */
  electronRenderer: boolean,
  /** Leaves installed packages out of the bundle, as a server usually wants. */
  nodeModules: union(
    boolean,
    object({
      /** Packages that are bundled all the same. */
      allowlist: array(union(string, regexp, fn<(request: string) => boolean>())),
    }),
  ),
});

export function isExternalsType(value: unknown): value is Infer<typeof externalsType> {
  return findProblems(externalsType, value, "").length === 0;
}
