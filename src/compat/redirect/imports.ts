/**
 * The redirect for `import`. Older versions of Node run import hooks on a thread of their own, which is slow to
 * start, so there they are registered only once code that can import is about to run.
 */
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { hasSynchronousHooks, registerImportHooks } from "../../support/import-hooks";
import { callsImport } from "../../support/module-format";
import { isOwnFile } from "./locations";
import { rewriteModulesAsTheyAreRead, withRequestsRewritten } from "./required-modules";

type Compile = (this: NodeJS.Module, source: string, filename: string, format?: string) => unknown;

const MODULE_SYNTAX = /^\s*(import|export)\b/m;
const OWN_LIBRARY =
  /[\\/]node_modules[\\/](@?oxc-[\w-]+|loader-runner|enhanced-resolve|tapable|watchpack|webpack-sources|schema-utils)[\\/]/;

/**
 * Files of common tools that hold the text `import(`, but never import webpack with it: in all but the last it is a
 * message, a method or CSS. terser-webpack-plugin imports postcss and cssnano.
 */
const IMPORTS_NO_WEBPACK =
  /\/node_modules\/(?:@babel\/(?:parser|helper-module-imports|plugin-transform-modules-systemjs)|css-loader|icss-utils|postcss-modules-(?:values|extract-imports))\/(?!.*node_modules)|\/terser-webpack-plugin\/dist\/utils\.js$/;
/** Exports the one function by which Babel imports a config or a plugin. Most builds never call it. */
const BABEL_IMPORTER = /\/@babel\/core\/lib\/config\/files\/import\.cjs$/;

let needsHooks = false;

/** Call before an `import()` that may lead to webpack. It does nothing where the redirect is not installed. */
export function redirectImports(): void {
  if (!needsHooks) return;
  needsHooks = false;
  registerImportHooks(path.join(__dirname, "import-hooks.js"));
}

export function watchForImports(): void {
  needsHooks = true;
  if (hasSynchronousHooks) return redirectImports();

  const prototype = Module.prototype as unknown as { _compile: Compile };
  const compile = prototype._compile;
  prototype._compile = function (source, filename, format, ...rest) {
    // Node hands a main script with no declared type over to `import` once it sees that syntax.
    if (this.id === "." && MODULE_SYNTAX.test(source)) redirectImports();
    const result = compile.call(this, prepare(source, filename), filename, format, ...rest);
    if (filename.endsWith("import.cjs") && BABEL_IMPORTER.test(withSlashes(filename))) redirectOnCall(this);
    return result;
  };
  rewriteModulesAsTheyAreRead(prepare);
  // Node 22.13 has a handler for this extension, which does not go through `_compile`.
  if (require.extensions[".mjs"]) {
    require.extensions[".mjs"] = (module, filename) =>
      prototype._compile.call(module, fs.readFileSync(filename, "utf8"), filename, "module");
  }
}

/** Looks at each file that `require` loads, apart from mypack and its libraries. */
function prepare(source: string, filename: string): string {
  if (isOwnFile(filename) || OWN_LIBRARY.test(filename)) return source;
  if (needsHooks && callsImport(source)) {
    const file = withSlashes(filename);
    if (!IMPORTS_NO_WEBPACK.test(file) && !BABEL_IMPORTER.test(file)) redirectImports();
  }
  return withRequestsRewritten(source, filename);
}

function redirectOnCall(importer: NodeJS.Module): void {
  const importFile: unknown = importer.exports;
  if (typeof importFile !== "function") return redirectImports();
  importer.exports = (...args: unknown[]) => {
    redirectImports();
    return importFile(...args);
  };
}

function withSlashes(filename: string): string {
  return filename.replaceAll("\\", "/");
}
