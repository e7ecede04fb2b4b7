/** `output.resourceHints`: the links that an entry point asks for, as data for pages, the stats and the manifest. */
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { ResourceHint } from "../../config/types";
import { AssetStage } from "../../graph/asset";
import type { Chunk } from "../../graph/Chunk";
import type { Entrypoint } from "../../graph/Entrypoint";
import { PUBLIC_PATH, urlOfAsset } from "../asset/embedded-urls";
import { innerModulesOf } from "../javascript/link/module-facts";
import { hasUrlHint } from "../url-hints";
import { SCRIPT_FILE, pagePlanOf } from "./pages/PagePlan";

type HostedHint = ResourceHint & { hostChunks: string[] };

const nameOf = (chunk: Chunk) => chunk.name ?? String(chunk.id);

export class EntryHints {
  /** `publicPath` is what URLs start with. `entrypoints` are all that one page or server response loads. */
  constructor(
    private readonly compilation: Compilation,
    private readonly entrypoints: Entrypoint[],
    private readonly publicPath: string,
  ) {}

  /** Each hint has an `href`. One for a chunk's script also has that chunk. */
  list(entryName: string, hostType: "html" | "js"): { hint: ResourceHint; chunk?: Chunk }[] {
    const { compilation } = this;
    const { initial, preconnect } = compilation.outputOptions.resourceHints ?? {};
    if (initial === "none") return [];
    const origins = preconnect ? this.originHints() : [];
    const assets = this.assetHints();
    if (typeof initial !== "function") {
      const chunks = Array.isArray(initial)
        ? initial
        : initial
          ? this.chunkHints(initial === "prefetch")
          : [];
      return this.resolve([...origins, ...chunks, ...assets]);
    }
    const context = { entryName, entrypoint: compilation.entrypoints.get(entryName)!, hostType, compilation };
    const chunks = this.chunkHints(false);
    if (hostType === "html")
      return this.resolve([...origins, ...initial({ ...context, defaultHints: chunks }), ...assets]);
    const defaultHints = this.resolve([...origins, ...chunks, ...assets]).map(
      ({ hint }) => hint as HostedHint,
    );
    return this.resolve(initial({ ...context, defaultHints }));
  }

  private originHints(): HostedHint[] {
    const href = /^(?:https?:)?\/\/[^/?#]+/i.exec(this.publicPath)?.[0];
    const crossorigin = this.compilation.outputOptions.crossOriginLoading || undefined;
    const hostChunks = this.entrypoints.map((entrypoint) => nameOf(entrypoint.getEntrypointChunk()));
    return href ? [{ rel: "preconnect", href, ...(crossorigin && { crossorigin }), hostChunks }] : [];
  }

  /** For the chunks that the entries start with, apart from their own. */
  private chunkHints(isPrefetch: boolean): HostedHint[] {
    const own = new Set(this.entrypoints.map((entrypoint) => entrypoint.getEntrypointChunk()));
    const starting = this.entrypoints.filter(
      (entrypoint) => this.scriptsOf(entrypoint.getEntrypointChunk()).length > 0,
    );
    const chunks = new Set(starting.flatMap((entrypoint) => entrypoint.chunks));
    const rel = this.compilation.outputOptions.module ? "modulepreload" : "preload";
    return [...chunks].flatMap((chunk): HostedHint[] => {
      const hostChunks = [nameOf(chunk)];
      const scripts = own.has(chunk) ? [] : this.scriptsOf(chunk);
      return scripts.map((href) =>
        isPrefetch ? { rel: "prefetch", href, hostChunks } : { rel, chunk: nameOf(chunk), hostChunks },
      );
    });
  }

  /** For the URLs in those chunks that a comment or a rule has marked. */
  private assetHints(): HostedHint[] {
    const { chunkGraph, moduleGraph, runtimeTemplate, outputOptions } = this.compilation;
    const hints = new Map<string, HostedHint>();
    for (const chunk of new Set(this.entrypoints.flatMap((entrypoint) => entrypoint.chunks))) {
      const members = chunkGraph.getChunkModules(chunk).flatMap(innerModulesOf);
      const inOrder = members.sort(
        (a, b) => (moduleGraph.getPreOrderIndex(a) ?? 0) - (moduleGraph.getPreOrderIndex(b) ?? 0),
      );
      for (const dependency of inOrder.flatMap((module) => module.dependencies)) {
        const hint = hasUrlHint(dependency) && dependency.getUrlHint(outputOptions);
        const connection = hint && moduleGraph.getConnection(dependency);
        if (!connection || !connection.isTargetActive(chunk.runtime)) continue;
        const url = urlOfAsset(connection.resolvedModule, {
          chunkGraph,
          runtimeTemplate,
          runtime: chunk.runtime,
        });
        if (url.startsWith("data:")) continue;
        const href = url.replace(PUBLIC_PATH, () => this.publicPath);
        const { preload, as, type, media, fetchPriority } = hint;
        const known = hints.get(href);
        const hostChunks = [...new Set([...(known?.hostChunks ?? []), nameOf(chunk)])];
        const described = withoutEmpty({
          rel: preload ? "preload" : "prefetch",
          href,
          as,
          type,
          media,
          fetchPriority: fetchPriority || undefined,
          hostChunks,
        });
        hints.set(
          href,
          known && (known.rel === "preload" || !preload) ? { ...known, hostChunks } : described,
        );
      }
    }
    return [...hints.values()];
  }

  private resolve(hints: ResourceHint[]): { hint: ResourceHint; chunk?: Chunk }[] {
    const resolved = hints.flatMap(({ chunk: chunkName, entry, ...hint }) => {
      if (hint.href !== undefined) return [{ hint }];
      const as = hint.as ?? (hint.rel === "modulepreload" ? undefined : "script");
      return this.chunksNamed(chunkName, entry).flatMap((chunk) =>
        this.scriptsOf(chunk).map((href) => ({ hint: withoutEmpty({ ...hint, href, as }), chunk })),
      );
    });
    const keyOf = ({ rel, href, media, crossorigin }: ResourceHint) =>
      JSON.stringify([rel, href, media, crossorigin]);
    return [...new Map(resolved.map((each) => [keyOf(each.hint), each])).values()];
  }

  private chunksNamed(chunkName: string | undefined, entryName: string | undefined): Chunk[] {
    const { chunks } = this.compilation;
    if (entryName !== undefined)
      return entrypointsOf(this.compilation, entryName).flatMap((each) => each.chunks);
    return [...chunks].filter((chunk) => nameOf(chunk) === chunkName);
  }

  private scriptsOf(chunk: Chunk): string[] {
    const isUpdate = (file: string) => this.compilation.getAsset(file)?.info.hotModuleReplacement;
    return [...chunk.files]
      .filter((file) => SCRIPT_FILE.test(file) && !isUpdate(file))
      .map((file) => this.publicPath + file);
  }
}

/** An entry that is a page stands for all that the page loads. */
function entrypointsOf(compilation: Compilation, entryName: string): Entrypoint[] {
  const plan = pagePlanOf(compilation);
  const page = [...plan.pages.values()].find((each) => each.entryName === entryName);
  return page ? plan.entrypointsOf(page) : [compilation.entrypoints.get(entryName) ?? []].flat();
}

function withoutEmpty<Hint extends ResourceHint>(hint: Hint): Hint {
  return Object.fromEntries(Object.entries(hint).filter(([, value]) => value !== undefined)) as Hint;
}

/** The hints of an entry, for a server that writes the page itself. */
export function listEntryHints(compilation: Compilation, entrypoint: Entrypoint): ResourceHint[] {
  const configured = entrypoint.options.publicPath ?? compilation.outputOptions.publicPath;
  const publicPath = configured === "auto" ? "" : compilation.getPath(configured);
  return new EntryHints(compilation, entrypointsOf(compilation, entrypoint.name!), publicPath)
    .list(entrypoint.name!, "js")
    .map(({ hint }) => hint);
}

export function emitHintManifest(compilation: Compilation, filename: string): void {
  compilation.hooks.processAssets.tap({ name: "resource hints", stage: AssetStage.SUMMARIZE }, () => {
    const entries = [...compilation.entrypoints].map(([name, entrypoint]) => [
      name,
      listEntryHints(compilation, entrypoint),
    ]);
    const source = new RawSource(`${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
    if (compilation.getAsset(filename)) compilation.updateAsset(filename, source);
    else compilation.emitAsset(filename, source);
  });
}
