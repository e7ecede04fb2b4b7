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
import { type Situation, expandList, fill } from "./fill";

export function isModuleLibrary(type: string | undefined): boolean {
  return type === "module" || type === "modern-module";
}

export function applyOutputDefaults(options: ResolvedOptions, situation: Situation): void {
  const { output } = options;
  const { development, futureDefaults, traits } = situation;
  const entries = typeof options.entry === "function" ? [] : Object.values(options.entry);
  const libraryTypes = [output, ...entries].flatMap(({ library }) => library?.type ?? []);

  output.module ??= needsModuleOutput([...libraryTypes, ...output.enabledLibraryTypes], situation);
  output.uniqueName ??= nameOfLibrary(output.library) || nameOfPackage(options.context);
  applyFilenameDefaults(output);
  applyEnvironmentDefaults(options, traits);
  applyLoadingDefaults(options, traits);

  const globalSuffix = output.uniqueName.replace(/^([^a-zA-Z$_])/, "_$1").replace(/[^a-zA-Z0-9$]+/g, "_");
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
    const policyName = output.uniqueName.replace(/[^a-zA-Z0-9\-#=_/@.%]+/g, "_") || "webpack";
    fill(output.trustedTypes, { policyName, onPolicyCreationFailure: "stop" });
  }
  enableTypesInUse(output, entries, libraryTypes);
}

function needsModuleOutput(libraryTypes: string[], { traits, futureDefaults }: Situation): boolean {
  if (libraryTypes.some(isModuleLibrary)) return true;
  const lacksModules = traits.module === false || traits.dynamicImport === false;
  if (lacksModules) return false;
  return (
    isUniversal(traits) || Boolean(traits.deno || traits.bun) || (futureDefaults && libraryTypes.length === 0)
  );
}

function nameOfLibrary(library: LibraryOptions | undefined): string {
  const { name = "" } = library ?? {};
  const parts = typeof name === "object" && !Array.isArray(name) ? (name.root ?? "") : name;
  // Placeholders are dropped with the dot that joins them; an escaped one, as in [\name\], is text.
  return [parts]
    .flat()
    .join(".")
    .replace(/^\[[\w:]+\]\.?|\.?\[[\w:]+\](?=\.|$)|\[[\w:]+\]/g, "")
    .replace(/\[\\([\w:]+)\\\]/g, "[$1]");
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
    assetModuleFilename: "[hash][ext][query][fragment]",
    webassemblyModuleFilename: "[hash].module.wasm",
    sourceMapFilename: "[file].map[query]",
    hotUpdateChunkFilename: `[id].[fullhash].hot-update.${extension}`,
  });
}

function distinctForEachChunk(filename: string): string {
  if (/\[(name|id|chunkhash|contenthash)\]/.test(filename)) return filename;
  return filename.replace(/(^|\/)([^/]*(?:\?|$))/, "$1[id].$2");
}

function withExtension(template: FilenameTemplate, extension: string): string {
  return typeof template === "string"
    ? template.replace(/\.[mc]?js(\?|$)/, `.${extension}$1`)
    : `[id].${extension}`;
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
