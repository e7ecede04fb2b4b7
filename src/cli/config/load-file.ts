/** Runs one configuration file, in whichever language and module system it is written. */
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { redirectImports } from "../../compat/redirect/imports";
import { invalidUtf8 } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { hasSynchronousHooks, registerImportHooks } from "../../support/import-hooks";
import { isModuleFile } from "../../support/module-format";
import { readSource } from "./source-files";

// Members of Node's module system that its types leave out. Every tool that hooks `require` relies on them.

export interface CompilingModule extends NodeJS.Module {
  _compile(source: string, filename: string, format?: string): unknown;
}

export interface ModuleInternals {
  _nodeModulePaths(folder: string): string[];
}

const TYPESCRIPT = /\.[cm]?ts$/;
const ALWAYS_COMMONJS = /\.c[jt]s$/;
const MODULE_SYNTAX = /^\s*(import\s+[\w{*"']|export\s+(default|const|let|function|async|\{))/m;
/** The error codes of `require` for a package that only `import` can load. */
const NEEDS_IMPORT = /^ERR_(REQUIRE_ASYNC_MODULE|PACKAGE_PATH_NOT_EXPORTED)$/;

let hasImportHooks = false;
let importCount = 0;

/** `interprets` is off when the user has arranged for Node to read the file. */
export async function loadConfigFile(file: string, interprets: boolean): Promise<unknown> {
  const { source, isUtf16, invalidLine } = readSource(file);
  if (invalidLine) warnOfEncoding(file, invalidLine);
  if (file.endsWith(".json")) return JSON.parse(source);
  const needsCompiling = interprets && (TYPESCRIPT.test(file) || file.endsWith(".babel.js"));
  if (needsCompiling && process.versions.pnp) await require("../../support/yarn").prepareParser();
  const exports = await (needsCompiling ? runCompiled(file, source) : runAsWritten(file, source, isUtf16));
  // Importing an ES module that was compiled to CommonJS gives `{ default: { default: config } }`.
  return defaultOf(defaultOf(exports));
}

function runAsWritten(file: string, source: string, isUtf16: boolean): unknown {
  const isModule = isModuleFile(file) || (MODULE_SYNTAX.test(source) && !ALWAYS_COMMONJS.test(file));
  if (isModule) return importFile(file, isUtf16);
  return /\.c?js$/.test(file) ? runAsCommonJs(file, source) : require(file);
}

/** CommonJS comes first: there a file may mix `import` with `__dirname`, as it could under ts-node or Babel. */
function runCompiled(file: string, source: string): unknown {
  const { compileToCommonJs, onlyRunsAsModule, requireTypescript } =
    require("./compile") as typeof import("./compile");
  const mayBeModule = !ALWAYS_COMMONJS.test(file);
  requireTypescript();
  if (isModuleFile(file) || (mayBeModule && onlyRunsAsModule(file, source))) return importFile(file, true);
  try {
    return runAsCommonJs(file, compileToCommonJs(file, source));
  } catch (error) {
    if (!mayBeModule || !NEEDS_IMPORT.test((error as NodeJS.ErrnoException)?.code ?? "")) throw error;
    return importFile(file, true);
  }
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
    registerImportHooks(
      path.join(__dirname, hasSynchronousHooks ? "import-hooks.js" : "import-hooks-thread.js"),
    );
  }
  // Node never forgets an imported URL, and a watcher loads the file again after an edit.
  const query = importCount++ > 0 ? `?load=${importCount}` : "";
  return import(pathToFileURL(file).href + query);
}

/** Runs text that we have decoded, since Node's own loader reads only UTF-8. */
function runAsCommonJs(file: string, code: string): unknown {
  const filename = fs.realpathSync(file);
  const loaded = Object.assign(new Module(filename, module), {
    filename,
    paths: (Module as unknown as ModuleInternals)._nodeModulePaths(path.dirname(filename)),
  });
  require.cache[filename] = loaded;
  try {
    (loaded as NodeJS.Module as CompilingModule)._compile(code, filename, "commonjs");
  } catch (error) {
    delete require.cache[filename];
    throw error;
  }
  loaded.loaded = true;
  return loaded.exports;
}
