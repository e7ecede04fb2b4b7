import fs from "node:fs";
import path from "node:path";
import { decodeJson } from "../../support/decode-text";
import { isUniversal } from "../targets/platforms";
import type {
  EntryDescription,
  FilenameTemplate,
  LibraryOptions,
  ResolvedOptions,
  ResolvedOutput,
} from "../types";
import { applyEnvironmentDefaults, applyLoadingDefaults } from "./environment";
import { type DefaultsContext, expandList, fill } from "./fill";

/** All but the characters that the Trusted Types specification allows in the name of a policy. */
const NOT_IN_POLICY_NAME = /[^\w#%./=@-]+/;
/** The placeholders that are sure to differ from chunk to chunk. */
const CHUNK_PLACEHOLDERS = ["[id]", "[name]", "[chunkhash]", "[contenthash]"];

export function isModuleLibrary(type: string | undefined): boolean {
  return type === "module" || type === "modern-module";
}

export function applyOutputDefaults(options: ResolvedOptions, situation: DefaultsContext): void {
  const { output } = options;
  const { development, futureDefaults, traits } = situation;
  const entries = typeof options.entry === "function" ? [] : Object.values(options.entry);
  const libraryTypes = [output, ...entries].flatMap(({ library }) => library?.type ?? []);

  output.module ??= needsModuleOutput([...libraryTypes, ...output.enabledLibraryTypes], situation);
  output.uniqueName ??= nameOfLibrary(output.library) || nameOfPackage(options.context);
  applyFilenameDefaults(output);
  applyEnvironmentDefaults(options, traits);
  applyLoadingDefaults(options, traits);
  applyResourceHintDefaults(output);

  const globalSuffix = output.uniqueName.replace(/[^\w$]+/g, "_").replace(/^(?=\d)/, "_");
  const canFindOwnUrl = traits.document || traits.importScripts || output.module;
  fill(output, {
    path: path.join(process.cwd(), "dist"),
    publicPath: canFindOwnUrl ? "auto" : "",
    workerPublicPath: "",
    hotUpdateMainFilename: `[runtime].[fullhash].hot-update.json${output.chunkFormat === "module" ? ".mjs" : ""}`,
    iife: !output.module,
    scriptType: output.module && "module",
    importFunctionName: "import",
    importMetaName: "import.meta",
    chunkLoadingGlobal: `webpackChunk${globalSuffix}`,
    hotUpdateGlobal: `webpackHotUpdate${globalSuffix}`,
    devtoolNamespace: output.uniqueName,
    asyncChunks: true,
    charset: !futureDefaults,
    chunkLoadTimeout: 120_000,
    crossOriginLoading: false,
    compareBeforeEmit: true,
    allowOutside: futureDefaults ? false : undefined,
    html: false,
    pathinfo: development,
    hashFunction: futureDefaults ? "xxhash64" : "md4",
    hashDigest: "hex",
    hashDigestLength: futureDefaults ? 16 : 20,
    strictModuleErrorHandling: false,
    strictModuleExceptionHandling: false,
    strictModuleResolution: development,
    wasmStreamingFallback: true,
  });
  if (output.trustedTypes) {
    const policyName = output.uniqueName.split(NOT_IN_POLICY_NAME).join("_") || "webpack";
    fill(output.trustedTypes, { policyName, onPolicyCreationFailure: "stop" });
  }
  enableTypesInUse(output, entries, libraryTypes);
}

function needsModuleOutput(libraryTypes: string[], { traits, futureDefaults }: DefaultsContext): boolean {
  if (libraryTypes.some(isModuleLibrary)) return true;
  const lacksModules = traits.module === false || traits.dynamicImport === false;
  if (lacksModules) return false;
  return (
    isUniversal(traits) || Boolean(traits.deno || traits.bun) || (futureDefaults && libraryTypes.length === 0)
  );
}

/** `["shop", "[name]"]` gives "shop": placeholders are left out. An escaped one, as in `[\name\]`, is text. */
function nameOfLibrary(library: LibraryOptions | undefined): string {
  const { name = "" } = library ?? {};
  const path = typeof name === "object" && !Array.isArray(name) ? (name.root ?? "") : name;
  const segments = [path].flat().flatMap((segment) => segment.split("."));
  return segments
    .filter((segment) => !/^\[[\w:]+\]$/.test(segment))
    .map((segment) => segment.replace(/\[[\w:]+\]/g, "").replace(/\[\\([\w:]+)\\\]/g, "[$1]"))
    .join(".");
}

function nameOfPackage(context: string): string {
  try {
    return decodeJson(fs.readFileSync(path.join(context, "package.json"))).name ?? "";
  } catch {
    // The resolver reports a broken package.json, with its position.
    return "";
  }
}

function applyFilenameDefaults(output: ResolvedOutput): void {
  const extension = output.module ? "mjs" : "js";
  output.filename ??= `[name].${extension}`;
  output.chunkFilename ??=
    typeof output.filename === "string" ? distinctForEachChunk(output.filename) : `[id].${extension}`;
  fill(output, {
    workerChunkFilename: output.chunkFilename,
    cssFilename: withExtension(output.filename, "css"),
    cssChunkFilename: withExtension(output.chunkFilename, "css"),
    htmlFilename: pageFilename(output.filename),
    htmlChunkFilename: pageFilename(output.chunkFilename),
    assetModuleFilename: "[hash][ext][query][fragment]",
    webassemblyModuleFilename: "[hash].module.wasm",
    sourceMapFilename: "[file].map[query]",
    hotUpdateChunkFilename: `[id].[fullhash].hot-update.${extension}`,
  });
}

/** "js/app.js?v=1" gives "js/[id].app.js?v=1". */
function distinctForEachChunk(filename: string): string {
  if (CHUNK_PLACEHOLDERS.some((placeholder) => filename.includes(placeholder))) return filename;
  const [path] = filename.split("?");
  const nameStart = path.lastIndexOf("/") + 1;
  return `${filename.slice(0, nameStart)}[id].${filename.slice(nameStart)}`;
}

/** "app.js?v=1" gives "app.css?v=1". A name that has no script's extension stays as it is. */
function withExtension(template: FilenameTemplate, extension: string): string {
  if (typeof template !== "string") return `[id].${extension}`;
  const parts = template.split("?");
  const scriptAt = parts.findIndex((part) => [".js", ".mjs", ".cjs"].some((ending) => part.endsWith(ending)));
  if (scriptAt >= 0)
    parts[scriptAt] = parts[scriptAt].slice(0, parts[scriptAt].lastIndexOf(".") + 1) + extension;
  return parts.join("?");
}

/** Pages must not share one name, as they would after "bundle.js". */
function pageFilename(template: FilenameTemplate): string {
  const name = withExtension(template, "html");
  return typeof template === "string" && /\[.+\].*\.html/.test(name) ? name : "[name].html";
}

function applyResourceHintDefaults(output: ResolvedOutput): void {
  if (!output.resourceHints && !output.module) return;
  fill((output.resourceHints ??= {}), {
    // Without links, the browser finds the imports of a module only after it has fetched that module.
    initial: output.module,
    dedupe: false,
    modulePreloadPolyfill: output.environment.modulePreload === false,
  });
}

function enableTypesInUse(output: ResolvedOutput, entries: EntryDescription[], libraryTypes: string[]): void {
  const enable = (list: string[], used: (string | false | undefined)[]) =>
    expandList(list, [...new Set(used.filter((type) => typeof type === "string"))]);
  const chunkLoading = [
    output.chunkLoading,
    output.workerChunkLoading,
    ...entries.map((entry) => entry.chunkLoading),
  ];
  const wasmLoading = [
    output.wasmLoading,
    output.workerWasmLoading,
    ...entries.map((entry) => entry.wasmLoading),
  ];
  output.enabledLibraryTypes = enable(output.enabledLibraryTypes, libraryTypes);
  output.enabledChunkLoadingTypes = enable(output.enabledChunkLoadingTypes, chunkLoading);
  output.enabledWasmLoadingTypes = enable(output.enabledWasmLoadingTypes, wasmLoading);
}
