/** Translates what a configuration for webpack 1 to 4 says into today's options, where the meaning is clear. */
import path from "node:path";
import type { Compiler } from "../../compiler/Compiler";
import { isPlainObject } from "../../config/merge";
import type { Configuration } from "../../config/types";
import type { Foreign, OpenRecord } from "../../support/foreign";
import { modernizeDevServer } from "./dev-server";
import { modernizeModule, translateInlineLoaders } from "./loaders";
import { type Note, noteTranslation } from "./notes";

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
  const listsFolders = typeof resolve.fallback === "string" || typeof resolve.fallback?.[0] === "string";
  const folderOptions = ["root", "modulesDirectories", ...(listsFolders ? ["fallback"] : [])].filter(
    (key) => resolve[key],
  );
  if (folderOptions.length > 0) {
    const [root = [], named = resolve.modules ?? ["node_modules"], fallback = []] = [
      "root",
      "modulesDirectories",
      "fallback",
    ].map((key) => (folderOptions.includes(key) ? take(resolve, key) : undefined));
    resolve.modules = [root, named, fallback].flat();
    for (const key of folderOptions) note(`${group}.${key}`, `${group}.modules: [folder, "node_modules"]`);
  }
  if (resolve.packageMains) {
    resolve.mainFields = take(resolve, "packageMains");
    note(`${group}.packageMains`, `${group}.mainFields`);
  }
  if (String(resolve.moduleExtensions) === "-loader" && take(resolve, "moduleExtensions")) {
    note(`${group}.moduleExtensions`, 'full loader names, as in "babel-loader"');
  }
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
    if (value === "empty")
      config.resolve = { ...config.resolve, fallback: { [name]: false, ...config.resolve?.fallback } };
    else if (value !== false) continue;
    delete node[name];
    note(
      `node.${name}: ${JSON.stringify(value)}`,
      value ? `resolve.fallback: { ${name}: false }` : "remove it",
    );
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
