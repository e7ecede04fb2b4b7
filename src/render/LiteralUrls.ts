/**
 * In ES module output, files are named as `new URL("./logo.png", import.meta.url)`, which other bundlers can follow.
 *
 * A module's code is generated once, but the literal depends on the folder of the chunk that holds the module, and on
 * hashes that are not known yet. So generated code holds a placeholder, which is filled when its chunk is rendered.
 * The chunk's hash covers the filled values.
 */
import { ReplaceSource, type Source } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import type { ResolvedOutput } from "../config/types";
import type { Chunk } from "../graph/Chunk";
import type { Module } from "../graph/Module";
import { runtimeNames } from "../graph/runtime";
import { innerModulesOf } from "../languages/javascript/link/module-facts";
import { perCompilation } from "../support/per-compilation";
import { stringLiteral } from "../support/quote";
import {
  PROVISIONAL_HASH,
  chunkPathData,
  dependOnFullHash,
  getChunkFilenameTemplate,
  pathToOutputFolder,
  settleHashFor,
} from "./chunk-filename";
import { javascriptHooks } from "./javascript/hooks";
import { chunkLoadingOf, publicPathOf } from "./loading/entry-settings";

/**
 * "url": of a file under the public path. "text": the public path and the file's name, joined as they are.
 * "wasm": of a binary, which Node reads from the output folder. "worker": of the chunk with that id.
 */
export type UrlKind = "url" | "text" | "wasm" | "worker";

/** How one runtime finds its files. */
interface Location {
  publicPath: ResolvedOutput["publicPath"];
  baseUri?: string;
  chunkLoading: string | false;
  wasmLoading: string | false;
}

const NAME = "LiteralUrls";
/** The runtime requirement that marks a module whose code has placeholders. */
const HAS_PLACEHOLDERS = "literal URLs";
const PLACEHOLDER = /__mypack_(url|text|wasm|worker)__\(("(?:[^"\\]|\\.)*")\)/g;
const LOCATION_VARIABLES = ["__webpack_public_path__", "__webpack_base_uri__", "__webpack_require__"];
const ABSOLUTE_URL = /^(?:\/|[a-z][\w+.-]*:)/i;

export class LiteralUrls {
  /** To be called once chunks have their modules. */
  static of = perCompilation((compilation) => new LiteralUrls(compilation));

  /** Why only the runtime can tell the URLs of this build. */
  readonly bailout: string | undefined;
  /** Whether WebAssembly binaries can be named by literals too. */
  readonly coversWasm: boolean;
  /** Whether every public path is "auto", so that a file's URL can only be had from `import.meta.url`. */
  readonly isAutomatic: boolean;
  private readonly locationsByRuntime = new Map<string, Location>();

  private constructor(private readonly compilation: Compilation) {
    for (const chunk of compilation.chunks) {
      if (!chunk.hasRuntime()) continue;
      for (const name of runtimeNames(chunk.runtime))
        this.locationsByRuntime.set(name, this.readLocation(chunk));
    }
    this.isAutomatic = [...this.locationsByRuntime.values()].every(({ publicPath }) => publicPath === "auto");
    this.bailout = this.findBailout();
    this.coversWasm = this.canNameWasm();
    this.tapHooks();
  }

  /** The code of a string, which is filled in for each chunk. */
  placeholder(kind: UrlKind, file: string, runtimeRequirements: Set<string>): string {
    runtimeRequirements.add(HAS_PLACEHOLDERS);
    return `__mypack_${kind}__(${JSON.stringify(file)})`;
  }

  /** The code of a URL object. `label` is a comment for the reader. */
  urlCode(kind: UrlKind, file: string, runtimeRequirements: Set<string>, label?: string): string {
    const path = this.placeholder(kind, file, runtimeRequirements);
    const { importMetaName } = this.compilation.outputOptions;
    return `new URL(${label ? `/* ${label} */ ` : ""}${path}, ${importMetaName}.url)`;
  }

  private readLocation(chunk: Chunk): Location {
    const { compilation } = this;
    const { baseUri, wasmLoading = compilation.outputOptions.wasmLoading } = chunk.getEntryOptions() ?? {};
    const chunkLoading = chunkLoadingOf(compilation, chunk);
    return { publicPath: publicPathOf(compilation, chunk), baseUri, chunkLoading, wasmLoading };
  }

  private locationsOf(chunk: Chunk): Location[] {
    return runtimeNames(chunk.runtime).flatMap((name) => this.locationsByRuntime.get(name) ?? []);
  }

  /** Whether the runtimes that load any one chunk have the same value of `key`. */
  private agreeOn(key: keyof Location): boolean {
    return [...this.compilation.chunks].every(
      (chunk) => new Set(this.locationsOf(chunk).map((location) => location[key])).size <= 1,
    );
  }

  private findBailout(): string | undefined {
    const { options, modules, requestShortener } = this.compilation;
    if (JSON.stringify(options.devtool ?? "").includes("eval")) return "code in eval() has no import.meta";
    const mover = [...modules].flatMap(innerModulesOf).find(({ buildInfo }) => {
      return buildInfo?.freeNames?.some((name) => LOCATION_VARIABLES.includes(name));
    });
    if (mover) return `${mover.readableIdentifier(requestShortener)} may set the public path at run time`;
    const locations = [...this.locationsByRuntime.values()];
    if (locations.some(({ publicPath, chunkLoading }) => chunkLoading === "jsonp" && publicPath !== "auto")) {
      return "with script tags, the public path is resolved against the page";
    }
    if (locations.some(({ baseUri }) => baseUri !== undefined && !URL.canParse(baseUri))) {
      return "the baseUri of an entry is relative";
    }
    const differing = (["publicPath", "baseUri"] as const).find((key) => !this.agreeOn(key));
    if (differing) return `entries that share a chunk differ in ${differing}`;
    const hasAuto = locations.some(({ publicPath }) => publicPath === "auto");
    return hasAuto && !this.isAutomatic ? 'only some entries have the publicPath "auto"' : undefined;
  }

  /** `fetch` resolves a relative public path against the page, which no literal can say. */
  private canNameWasm(): boolean {
    const { modules, outputOptions } = this.compilation;
    const { webassemblyModuleFilename: filename } = outputOptions;
    const isNameable = ({ publicPath, wasmLoading }: Location) =>
      publicPath === "auto" ||
      wasmLoading === "async-node" ||
      (wasmLoading === "fetch" && typeof publicPath === "string" && ABSOLUTE_URL.test(publicPath));
    return (
      typeof filename === "string" &&
      !filename.includes("[fullhash") &&
      ![...modules].some(({ type }) => type === "webassembly/sync") &&
      [...this.locationsByRuntime.values()].every(isNameable) &&
      this.agreeOn("wasmLoading")
    );
  }

  private tapHooks(): void {
    const hooks = javascriptHooks(this.compilation);
    const { chunkGraph } = this.compilation;
    const hasPlaceholders = (module: Module, chunk: Chunk) =>
      chunkGraph.getModuleRuntimeRequirements(module, chunk.runtime).has(HAS_PLACEHOLDERS);
    hooks.renderModuleContent.tap({ name: NAME, stage: -Infinity }, (source, module, { chunk }) =>
      hasPlaceholders(module, chunk) ? this.fill(source, chunk) : source,
    );
    hooks.chunkHash.tap(NAME, (chunk, hash, { codeGenerationResults }) => {
      const values = new Set<string>();
      for (const module of chunkGraph.getChunkModulesIterableBySourceType(chunk, "javascript") ?? []) {
        if (!hasPlaceholders(module, chunk)) continue;
        const code = String(codeGenerationResults.getSource(module, chunk.runtime, "javascript")!.source());
        for (const match of code.matchAll(PLACEHOLDER)) {
          const value = this.valueOf(match, chunk, PROVISIONAL_HASH);
          if (value !== this.valueOf(match, chunk, "0".repeat(20))) dependOnFullHash(this.compilation);
          values.add(value);
        }
      }
      hash.update([...values].sort().join());
    });
  }

  private fill(source: Source, chunk: Chunk): Source {
    const filled = new ReplaceSource(source);
    for (const match of String(source.source()).matchAll(PLACEHOLDER)) {
      const value = this.valueOf(match, chunk, this.compilation.hash!);
      filled.replace(match.index, match.index + match[0].length - 1, stringLiteral(value));
    }
    return filled;
  }

  private valueOf([, kind, json]: RegExpExecArray, chunk: Chunk, hash: string): string {
    const { compilation } = this;
    const [location = this.readLocation(chunk)] = this.locationsOf(chunk);
    const file: string = kind === "worker" ? this.workerFile(JSON.parse(json), hash) : JSON.parse(json);
    const template = (kind === "worker" && compilation.outputOptions.workerPublicPath) || location.publicPath;
    const outputFolder = pathToOutputFolder(compilation, chunk, true);
    if (template === "auto" || (kind === "wasm" && location.wasmLoading !== "fetch"))
      return outputFolder + file;

    const path = compilation.getPath(template, { hash }) + file;
    if (kind === "text") return path;
    if (location.baseUri !== undefined && kind !== "wasm" && URL.canParse(path, location.baseUri)) {
      return new URL(path, location.baseUri).href;
    }
    if (ABSOLUTE_URL.test(path)) return path;
    // The runtime found a lazy chunk through the public path, so that chunk lies inside it already.
    const isInside =
      !chunk.canBeInitial() &&
      template === location.publicPath &&
      !compilation.outputOptions.workerPublicPath;
    return outputFolder + (isInside ? file : path.replace(/^\.\//, ""));
  }

  private workerFile(id: string, hash: string): string {
    const { compilation } = this;
    const worker = [...compilation.chunks].find((chunk) => String(chunk.id) === id)!;
    const template = getChunkFilenameTemplate(worker, compilation.outputOptions);
    settleHashFor(compilation, worker, template);
    return compilation.getPath(template, { ...chunkPathData(compilation, worker), hash });
  }
}
