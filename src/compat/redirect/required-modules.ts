/**
 * Without synchronous hooks, an ES module that is loaded by `require` bypasses the import hooks, and so does every
 * module that it imports. Their requests for webpack are rewritten in the source instead.
 */
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isWebpackRequest } from "./locations";

const IMPORT_OF_WEBPACK = /\b(?:from|import)\s*["']webpack["'/]/g;
const COMMENT_LINE = /^\s*(\*|\/\/|\/\*(?!.*\*\/))/;

export function withRequestsRewritten(source: string, filename: string): string {
  if (!mayImportWebpack(source)) return source;
  const { urlOfWebpackRequest } = require("./import-hooks") as typeof import("./import-hooks");
  for (const statement of statementsOf(source).toReversed()) {
    const request = "source" in statement ? statement.source : undefined;
    if (!request || !isWebpackRequest(request.value)) continue;
    const url = JSON.stringify(urlOfWebpackRequest(request.value, filename));
    source = source.slice(0, request.start!) + url + source.slice(request.end!);
  }
  return source;
}

/** Babel is CommonJS, so it can be loaded on any thread, and in the middle of loading an ES module. */
function statementsOf(source: string) {
  const { parse } = require("@babel/parser") as typeof import("@babel/parser");
  try {
    return parse(source, { sourceType: "module", errorRecovery: true, plugins: ["typescript"] }).program.body;
  } catch {
    // Node reports the error.
    return [];
  }
}

/** Many CommonJS files import webpack's types in a comment, which is no reason to parse them. */
function mayImportWebpack(source: string): boolean {
  if (!source.includes("webpack")) return false;
  return [...source.matchAll(IMPORT_OF_WEBPACK)].some(
    ({ index }) => !COMMENT_LINE.test(source.slice(source.lastIndexOf("\n", index) + 1, index)),
  );
}

/**
 * Node reads the imported modules by itself. Its only step that can be replaced is the `fs.openSync` of their URL,
 * so a module that `rewrite` changes is opened as a temporary copy.
 */
export function rewriteModulesAsTheyAreRead(rewrite: (source: string, filename: string) => string): void {
  const open = fs.openSync;
  fs.openSync = function openSync(file, ...rest) {
    if (!(file instanceof URL) || !/\.m?[jt]s$/.test(file.pathname) || !isReadByNode()) {
      return open(file, ...rest);
    }
    const filename = fileURLToPath(file);
    const source = fs.readFileSync(filename, "utf8");
    const rewritten = rewrite(source, filename);
    return rewritten === source ? open(file, ...rest) : openCopy(rewritten);
  };
}

/** The name is that of the function by which Node loads for `require`. */
function isReadByNode(): boolean {
  return /\bdefaultLoadSync \(node:/.test(String(new Error().stack));
}

function openCopy(text: string): number {
  const { tmpdir } = require("node:os") as typeof import("node:os");
  const folder = fs.mkdtempSync(path.join(tmpdir(), "mypack-"));
  const copy = path.join(folder, "module.js");
  fs.writeFileSync(copy, text);
  // Windows cannot remove the folder while the file is open, and Node closes it before the next tick.
  process.nextTick(() => fs.rmSync(folder, { recursive: true, force: true }));
  return fs.openSync(copy, "r");
}
