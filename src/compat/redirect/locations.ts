import path from "node:path";

/** The folder of mypack's compiled code. */
export const OWN_CODE = path.join(__dirname, "../..");

/** What `webpack/hot` means. */
export const CLIENTS_FOLDER = path.join(OWN_CODE, "../hot");

/** No such folder exists: `webpack/lib/X` resolves to a name under it, and is served from memory. */
export const DEEP_PATH_FOLDER = path.join(OWN_CODE, "lib");

const MAIN = /^webpack(\/|\/lib\/?|\/lib\/(index|webpack)(\.js)?)?$/;

export function isWebpackRequest(request: string): boolean {
  return request === "webpack" || request.startsWith("webpack/");
}

export function isMainRequest(request: string): boolean {
  return MAIN.test(request);
}

/** The real file that stands for a request of webpack's, if it is one of the few that have one. */
export function findRealFile(request: string): string | undefined {
  if (isMainRequest(request)) return path.join(OWN_CODE, "index.js");
  const inside = request.slice("webpack/".length).replace(/\.js(on)?$/, "");
  if (inside === "package") return path.join(OWN_CODE, "compat/webpack-manifest.json");
  if (inside === "bin/webpack") return path.join(OWN_CODE, "../bin/mypack.js");
  return /^hot\/[\w-]+$/.test(inside) ? path.join(OWN_CODE, "..", `${inside}.js`) : undefined;
}

export function isOwnFile(file: string | null | undefined): boolean {
  return Boolean(file?.startsWith(OWN_CODE + path.sep));
}
