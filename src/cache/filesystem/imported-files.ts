import * as fs from "node:fs";
import { isBuiltin } from "node:module";
import * as path from "node:path";
import { create } from "enhanced-resolve";

const SCRIPT = /\.[cm]?[jt]s$/;
/** This may also match in a comment or a string, which only tracks a file too many. */
const REQUEST = /\b(?:from|import|(?:import|require)\s*\()\s*["']([^"'\n]+)["']/g;

/**
 * The files `roots`, and all that they import by a literal name. Node keeps no list of the ES modules
 * that it has loaded, so they are found by reading. `isKnown` says which files need not be followed.
 */
export function findImportedFiles(roots: Iterable<string>, isKnown: (file: string) => boolean): Set<string> {
  const files = new Set(roots);
  let resolve: ReturnType<typeof create.sync> | undefined;
  for (const file of files) {
    if (!SCRIPT.test(file)) continue;
    for (const [, request] of readIfPresent(file).matchAll(REQUEST)) {
      if (isBuiltin(request) || /^(webpack|mypack)(\/|$)/.test(request)) continue;
      resolve ??= create.sync({
        conditionNames: ["node", "import", "require"],
        extensions: [".js", ".json", ".ts", ".cjs", ".mjs"],
        extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
      });
      try {
        const found = resolve(path.dirname(file), request);
        if (found && !isKnown(found)) files.add(found);
      } catch {
        // An optional dependency that is not installed.
      }
    }
  }
  return files;
}

export function readIfPresent(file: string): string {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    return "";
  }
}
