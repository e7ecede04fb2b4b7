/** Runs one configuration file, in whichever language and module system it is written. */
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { redirectImports } from "../../compat/redirect/imports";
import { invalidUtf8 } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { isModuleFile } from "../../support/module-format";
import type { CompilingModule, ModuleInternals } from "../../support/node-internals";
import { readSource } from "./read-source";

const TYPESCRIPT = /\.[cm]?ts$/;
const MODULE_SYNTAX = /^\s*(import\s+[\w{*"']|export\s+(default|const|let|function|async|\{))/m;
/** `import.meta`, or `await` on a line that is not indented and starts no function. */
const ONLY_IN_MODULES = /\bimport\.meta\b|^(?![\s/]|.*\basync\b).*\bawait\b/m;

let hasImportHooks = false;
let importCount = 0;

/** `interprets` is off when the user has arranged for Node to read the file. */
export async function loadConfigFile(file: string, interprets: boolean): Promise<unknown> {
  const { source, isUtf16, invalidLine } = readSource(file);
  if (invalidLine) warnOfEncoding(file, invalidLine);
  if (file.endsWith(".json")) return JSON.parse(source);
  const needsCompiling = interprets && (TYPESCRIPT.test(file) || file.endsWith(".babel.js"));
  // Compiled to CommonJS, a file may mix `import` with `__dirname`, as it could under ts-node or Babel.
  const looksLikeModule = needsCompiling ? ONLY_IN_MODULES.test(source) : MODULE_SYNTAX.test(source);
  const isModule = isModuleFile(file) || (looksLikeModule && !/\.c[jt]s$/.test(file));
  const exports = isModule
    ? await importFile(file, needsCompiling || isUtf16)
    : requireFile(file, source, needsCompiling);
  // Twice, for compiled CommonJS that was imported.
  return defaultOf(defaultOf(exports));
}

function warnOfEncoding(file: string, line: number): void {
  const warning = toError(invalidUtf8());
  process.stderr.write(
    `WARNING in ${path.relative("", file)}:${line} [${invalidUtf8.code}]\n${warning.message}\n`,
  );
}

function defaultOf(exports: unknown): unknown {
  return exports && typeof exports === "object" && "default" in exports ? exports.default : exports;
}

function importFile(file: string, needsHooks: boolean): Promise<unknown> {
  redirectImports();
  if (needsHooks && !hasImportHooks) {
    hasImportHooks = true;
    Module.register(pathToFileURL(path.join(__dirname, "import-hooks.js")));
  }
  // Node never forgets an imported URL, and a watcher loads the file again after an edit.
  const query = importCount++ > 0 ? `?load=${importCount}` : "";
  return import(pathToFileURL(file).href + query);
}

function requireFile(file: string, source: string, needsCompiling: boolean): unknown {
  let code = source;
  if (needsCompiling) {
    const { compileToCommonJs, requireTypescript } = require("./compile") as typeof import("./compile");
    requireTypescript();
    code = compileToCommonJs(file, source);
  } else if (!/\.c?js$/.test(file)) {
    return require(file);
  }
  // Compiled from our decoded text, since Node's own loader reads only UTF-8.
  const filename = fs.realpathSync(file);
  const loaded = Object.assign(new Module(filename, module), {
    filename,
    paths: (Module as unknown as ModuleInternals)._nodeModulePaths(path.dirname(filename)),
  });
  require.cache[filename] = loaded;
  (loaded as NodeJS.Module as CompilingModule)._compile(code, filename, "commonjs");
  loaded.loaded = true;
  return loaded.exports;
}
