import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { findReplacement } from "../dead-packages";
import { DEEP_PATH_FOLDER, findRealFile, isWebpackRequest } from "./locations";

type Parent = { filename?: string | null } | null | undefined;

/** Node has no public hook for `require` before 22.15. Every resolution goes through this function. */
const loader = Module as unknown as {
  _resolveFilename(request: string, parent: Parent, ...rest: unknown[]): string;
};

let isRedirected = false;

export function redirectRequire(): void {
  if (isRedirected) return;
  isRedirected = true;
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (request, parent, ...rest) {
    const requester = parent?.filename ?? "the main script";
    if (isWebpackRequest(request)) return resolveWebpackRequest(request, requester);
    if (request.startsWith(DEEP_PATH_FOLDER + path.sep)) {
      const deepPath = path.relative(DEEP_PATH_FOLDER, request).replaceAll("\\", "/");
      return resolveWebpackRequest(`webpack/lib/${deepPath}`, requester);
    }
    refuseDeadPackage(request);
    return resolveFilename.call(this, request, parent, ...rest);
  };
}

export function refuseDeadPackage(request: string): void {
  const replacement = findReplacement(request);
  if (replacement) throw notFound((catalogue) => catalogue.deadPackage(request, replacement));
}

/** Gives a name that `require` can load, or throws as for any missing module. */
export function resolveWebpackRequest(request: string, requester: string): string {
  const realFile = findRealFile(request);
  if (realFile && fs.existsSync(realFile)) return realFile;

  const deepPath = /^webpack\/(?:lib|schemas)\/(.+?)(\.js)?$/.exec(request)?.[1] ?? "";
  const filename = path.join(DEEP_PATH_FOLDER, `${deepPath}.js`);
  if (require.cache[filename]) return filename;
  const { loadDeepPath } = require("../deep-paths") as typeof import("../deep-paths");
  const exports = loadDeepPath(deepPath);
  if (exports === undefined) throw notFound((catalogue) => catalogue.unknownDeepPath(request, requester));
  require.cache[filename] = Object.assign(new Module(filename), { filename, exports, loaded: true });
  return filename;
}

type Catalogue = typeof import("../../diagnostics/catalogue/compat");

/** Has Node's code, because plugins probe for files of other webpack versions inside `try`. */
function notFound(describe: (catalogue: Catalogue) => ReturnType<Catalogue["deadPackage"]>): Error {
  const { toError } =
    require("../../diagnostics/WebpackError") as typeof import("../../diagnostics/WebpackError");
  return Object.assign(toError(describe(require("../../diagnostics/catalogue/compat"))), {
    code: "MODULE_NOT_FOUND",
  });
}
