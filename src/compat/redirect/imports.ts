/**
 * The redirect for `import`. Node runs import hooks on a thread of their own, which is slow to start,
 * so they are registered only once code that can import is about to run.
 */
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { callsImport } from "../../support/module-format";
import { isOwnFile } from "./locations";

type Compile = (this: NodeJS.Module, source: string, filename: string, format?: string) => unknown;

const STATIC_REQUEST = /(\bfrom\s*|\bimport\s*)(["'])([^"'\n]+)\2/g;
const IMPORTS_WEBPACK = /\b(from|import)\s*["']webpack["'/]/;

let needsHooks = false;

/** Call before an `import()` that may lead to webpack. It does nothing where the redirect is not installed. */
export function redirectImports(): void {
  if (!needsHooks) return;
  needsHooks = false;
  // A child process may be an older Node, which has no such hooks.
  Module.register?.(pathToFileURL(path.join(__dirname, "import-hooks.js")));
}

/** Looks at each file that `require` compiles, apart from mypack and the libraries that it loads. */
export function watchForImports(): void {
  needsHooks = true;
  const prototype = Module.prototype as unknown as { _compile: Compile };
  const compile = prototype._compile;
  prototype._compile = function (source, filename, format, ...rest) {
    if (!isOwnFile(filename) && !isOwnLibrary(filename)) {
      if (needsHooks && callsImport(source)) redirectImports();
      if (format === "module") source = redirectRequiredModule(source, filename);
    }
    return compile.call(this, source, filename, format, ...rest);
  };
}

const OWN_LIBRARY =
  /[\\/]node_modules[\\/](@?oxc-[\w-]+|loader-runner|enhanced-resolve|tapable|watchpack|webpack-sources|schema-utils|lightningcss)[\\/]/;

function isOwnLibrary(filename: string): boolean {
  return OWN_LIBRARY.test(filename);
}

const visited = new Set<string>();

/**
 * An ES module that is loaded by `require` bypasses import hooks, and so do the modules that it imports.
 * Its requests for webpack are rewritten instead. Files of its package that make such requests are
 * required first, which brings them here too, and Node then reuses them.
 */
function redirectRequiredModule(source: string, filename: string): string {
  visited.add(filename);
  requireImportersOfWebpack(source, filename);
  if (!IMPORTS_WEBPACK.test(source)) return source;
  const { urlOfWebpackRequest } = require("./import-hooks") as typeof import("./import-hooks");
  return source.replace(STATIC_REQUEST, (whole, keyword, _quote, request) =>
    /^webpack(\/|$)/.test(request) ? keyword + JSON.stringify(urlOfWebpackRequest(request, filename)) : whole,
  );
}

function requireImportersOfWebpack(source: string, filename: string): void {
  for (const [, , , request] of source.matchAll(STATIC_REQUEST)) {
    const file = path.resolve(path.dirname(filename), request);
    if (!/^\..*\.m?js$/.test(request) || visited.has(file) || !fs.existsSync(file)) continue;
    visited.add(file);
    const text = fs.readFileSync(file, "utf8");
    if (IMPORTS_WEBPACK.test(text)) require(file);
    else requireImportersOfWebpack(text, file);
  }
}
