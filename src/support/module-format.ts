import fs from "node:fs";
import path from "node:path";
import { decodeJson } from "./decode-text";
import { foldersUpFrom } from "./paths";

/** Whether Node takes `file` for an ES module by its extension or by the `type` of its package. */
export function isModuleFile(file: string): boolean {
  const realFile = fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file);
  if (/\.[cm][jt]s$/.test(realFile)) return /\.m[jt]s$/.test(realFile);
  const manifests = foldersUpFrom(path.dirname(realFile)).map((folder) => path.join(folder, "package.json"));
  const nearest = manifests.find((manifest) => fs.existsSync(manifest));
  return nearest !== undefined && declaresModules(nearest);
}

function declaresModules(manifest: string): boolean {
  try {
    return decodeJson(fs.readFileSync(manifest)).type === "module";
  } catch {
    // Node reports a broken package.json when it loads the file.
    return false;
  }
}

/** Whether `source` may call `import()`. Type comments, where it is most often written, do not count. */
export function callsImport(source: string): boolean {
  for (let at = source.indexOf("import("); at !== -1; at = source.indexOf("import(", at + 1)) {
    const before = source.slice(Math.max(0, at - 200), at);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    if (!/^\s*(\*|\/\/)|\/\*\*(?!.*\*\/)|[\w$.@]$/.test(line)) return true;
  }
  return false;
}
