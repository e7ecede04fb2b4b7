import path from "node:path";

/** The folder of mypack's compiled code. */
export const OWN_CODE = path.join(__dirname, "../..");

/** What `webpack/hot` means. */
export const CLIENTS_FOLDER = path.join(OWN_CODE, "../hot");

/** Stands for webpack's package: it has a manifest and a main file. */
const PACKAGE_FOLDER = path.join(OWN_CODE, "compat/webpack");

/** `webpack/lib/X` resolves to a name under it. Apart from the main file, they are served from memory. */
export const DEEP_PATH_FOLDER = path.join(PACKAGE_FOLDER, "lib");

const MAIN = /^webpack(\/|\/lib\/?|\/lib\/(index|webpack)(\.js)?)?$/;

export function isWebpackRequest(request: string): boolean {
  return request === "webpack" || request.startsWith("webpack/");
}

export function isMainRequest(request: string): boolean {
  return MAIN.test(request);
}

/** The real file that stands for a request of webpack's, if it is one of the few that have one. */
export function findRealFile(request: string): string | undefined {
  if (isMainRequest(request)) return path.join(DEEP_PATH_FOLDER, "index.js");
  const inside = request.slice("webpack/".length).replace(/\.js(on)?$/, "");
  if (inside === "package") return path.join(PACKAGE_FOLDER, "manifest.json");
  if (inside === "bin/webpack") return path.join(OWN_CODE, "../bin/mypack.js");
  return /^hot\/[\w-]+$/.test(inside) ? path.join(OWN_CODE, "..", `${inside}.js`) : undefined;
}

export function isOwnFile(file: string | null | undefined): boolean {
  return Boolean(file?.startsWith(OWN_CODE + path.sep));
}
