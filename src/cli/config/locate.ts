// Which file a configuration is in.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { configNotFound } from "../../diagnostics/catalogue/cli";
import { findNearName } from "../../diagnostics/near-name";
import { toError } from "../../diagnostics/WebpackError";

const DEFAULT_NAMES = ["mypack.config", "webpack.config", ".webpack/webpack.config", ".webpack/webpackfile"];
const EXTENSIONS = [".js", ".mjs", ".cjs", ".ts", ".cts", ".mts", ".babel.js", ".json"];

export function findDefaultConfig(): string[] {
  for (const name of DEFAULT_NAMES) {
    const extension = EXTENSIONS.find((candidate) => fs.existsSync(name + candidate));
    if (extension) return [path.resolve(name + extension)];
  }
  return [];
}

/** A path, with or without its extension, or a package. */
export function locateConfig(name: string, folder: string): string {
  const file = path.resolve(folder, name);
  const found = ["", ...EXTENSIONS]
    .map((extension) => file + extension)
    .find((candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile());
  if (found) return found;
  try {
    return createRequire(path.join(folder, "index.js")).resolve(fs.existsSync(file) ? file : name);
  } catch {
    const siblings = fs.existsSync(path.dirname(file)) ? fs.readdirSync(path.dirname(file)) : [];
    throw toError(configNotFound(name, findNearName(path.basename(file), siblings)));
  }
}
