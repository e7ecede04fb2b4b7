/** Translates what a configuration for webpack 1 to 4 says into today's options, where the meaning is clear. */
import path from "node:path";
import type { Compiler } from "../../compiler/Compiler";
import { isPlainObject } from "../../config/merge";
import type { Configuration } from "../../config/types";
import type { Foreign, OpenRecord } from "../../support/foreign";
import { modernizeDevServer } from "./dev-server";
import { translateInlineLoaders } from "./loader-names";
import { type Note, noteTranslation } from "./notes";
import { modernizeModule } from "./rules";

const RENAMED_OUTPUT = {
  jsonpFunction: "chunkLoadingGlobal",
  chunkCallbackName: "chunkLoadingGlobal",
  hotUpdateFunction: "hotUpdateGlobal",
  jsonpScriptType: "scriptType",
};
const ID_SWITCHES = {
  namedModules: ["moduleIds", "named"],
  namedChunks: ["chunkIds", "named"],
  hashedModuleIds: ["moduleIds", "deterministic"],
  occurrenceOrder: ["moduleIds", "size"],
};
const DEVTOOL_WORDS = ["inline", "hidden", "eval", "nosources", "cheap", "module", "source-map", "debugids"];

/** Gives `config` itself when it is modern. Otherwise gives a copy, with a plugin that reports the changes. */
export function modernizeConfig(config: Configuration): Configuration {
  if (!isPlainObject(config)) return config;
  const translations: Parameters<Note>[] = [];
  const note: Note = (...translation) => translations.push(translation);
  const modern: OpenRecord = { ...config };
  const update = (group: string, modernize: (options: OpenRecord) => void) => {
    if (isPlainObject(modern[group])) modernize((modern[group] = { ...modern[group] }));
  };
  update("output", (output) => modernizeOutput(output, note));
  update("resolve", (resolve) => modernizeResolve(resolve, "resolve", note));
  update("resolveLoader", (resolve) => modernizeResolve(resolve, "resolveLoader", note));
  update("module", (module) => modernizeModule(module, modern, note));
  update("optimization", (optimization) => modernizeOptimization(optimization, note));
  update("node", (node) => modernizeNode(node, modern, note));
  update("devServer", (devServer) => modernizeDevServer(devServer, note));
  modernizeDevtool(modern, note);
  if (take(modern, "debug") !== undefined) note("debug", "remove it; loaders take their own options");
  if (translations.length === 0 || !Array.isArray(modern.plugins ?? [])) return config;

  const reportTranslations = (compiler: Compiler) => {
    for (const translation of translations) noteTranslation(compiler, ...translation);
    translateInlineLoaders(compiler, modern);
  };
  return { ...modern, plugins: [...(modern.plugins ?? []), reportTranslations] };
}

function take(options: OpenRecord, key: string): Foreign {
  const value = options[key];
  delete options[key];
  return value;
}

function modernizeOutput(output: OpenRecord, note: Note): void {
  for (const [old, modern] of Object.entries(RENAMED_OUTPUT)) {
    if (output[old] === undefined) continue;
    output[modern] = take(output, old);
    note(`output.${old}`, `output.${modern}`);
  }
  if (take(output, "futureEmitAssets") !== undefined) note("output.futureEmitAssets", "remove it");
  if (typeof output.path === "string" && !path.win32.isAbsolute(output.path)) {
    const relative = JSON.stringify(output.path);
    note(`output.path: ${relative}`, `output.path: path.resolve(__dirname, ${relative})`);
    output.path = path.resolve(output.path);
  }
}

function modernizeResolve(resolve: OpenRecord, group: string, note: Note): void {
  // Later in the list, or with enforceExtension, "" still has a use.
  if (resolve.extensions?.[0] === "" && resolve.enforceExtension === undefined) {
    resolve.extensions = resolve.extensions.filter(Boolean);
    note(`"" in ${group}.extensions`, `${group}.extensions: ${JSON.stringify(resolve.extensions)}`);
  }
  gatherIntoModules(resolve, group, note);
  if (resolve.packageMains) {
    resolve.mainFields = take(resolve, "packageMains");
    note(`${group}.packageMains`, `${group}.mainFields`);
  }
  if (String(resolve.moduleExtensions) === "-loader" && take(resolve, "moduleExtensions")) {
    note(`${group}.moduleExtensions`, 'full loader names, as in "babel-loader"');
  }
}

/** Three options named the folders to search, in this order. Today's `fallback` is a table of aliases. */
function gatherIntoModules(resolve: OpenRecord, group: string, note: Note): void {
  const listsFolders = typeof resolve.fallback === "string" || typeof resolve.fallback?.[0] === "string";
  const candidates = ["root", "modulesDirectories", ...(listsFolders ? ["fallback"] : [])];
  const given = candidates.filter((key) => resolve[key]);
  if (given.length === 0) return;
  const foldersOf = (key: string, otherwise: string[] = []) =>
    given.includes(key) ? take(resolve, key) : otherwise;
  const named = foldersOf("modulesDirectories", resolve.modules ?? ["node_modules"]);
  resolve.modules = [foldersOf("root"), named, foldersOf("fallback")].flat();
  for (const key of given) note(`${group}.${key}`, `${group}.modules: [folder, "node_modules"]`);
}

function modernizeOptimization(optimization: OpenRecord, note: Note): void {
  for (const [old, [option, algorithm]] of Object.entries(ID_SWITCHES)) {
    if (optimization[old] === undefined) continue;
    if (take(optimization, old)) optimization[option] ??= algorithm;
    note(`optimization.${old}`, `optimization.${option}: "${algorithm}"`);
  }
}

/** `node: { fs: "empty" }` replaced a module of Node's with an empty one. */
function modernizeNode(node: OpenRecord, config: OpenRecord, note: Note): void {
  for (const [name, value] of Object.entries(node)) {
    if (["global", "__filename", "__dirname"].includes(name)) continue;
    if (value !== "empty" && value !== false) continue;
    if (value) {
      config.resolve = { ...config.resolve, fallback: { [name]: false, ...config.resolve?.fallback } };
    }
    delete node[name];
    const modern = value ? `resolve.fallback: { ${name}: false }` : "remove it";
    note(`node.${name}: ${JSON.stringify(value)}`, modern);
  }
}

/** The words of a devtool could once come in any order, after a `#` or `@`. */
function modernizeDevtool(config: OpenRecord, note: Note): void {
  const { devtool } = config;
  if (typeof devtool !== "string") return;
  const words = devtool
    .replace(/^[#@]+/, "")
    .replace(/source-?maps?/, "MAP")
    .split("-")
    .map((word) => word.replace("MAP", "source-map"));
  const isOff = devtool === "" || devtool === "none";
  if (!isOff && !words.every((word) => DEVTOOL_WORDS.includes(word))) return;
  const applies = (word: string) => words.includes(word) && (word !== "module" || words.includes("cheap"));
  config.devtool = !isOff && DEVTOOL_WORDS.filter(applies).join("-");
  if (config.devtool !== devtool) note(`devtool: "${devtool}"`, `devtool: ${JSON.stringify(config.devtool)}`);
}
