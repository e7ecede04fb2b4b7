/** Assets whose URLs are written into a stylesheet, a page or a manifest at build time. */
import type { Compilation } from "../../compiler/Compilation";
import type { ResolvedOutput } from "../../config/types";
import { unusableTarget } from "../../diagnostics/catalogue/css";
import { type WebpackError, toError } from "../../diagnostics/WebpackError";
import { Dependency, type ExportPath } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import { ModuleDependency } from "../../graph/ModuleDependency";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { NormalModule } from "../../make/NormalModule";
import { ExternalModule } from "../../render/externals/ExternalModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { escapePath } from "../../support/paths";
import { stringLiteral } from "../../support/quote";
import type { GenerateContext } from "../Generator";
import { type HintSources, type UrlHint, resolveUrlHint, urlHintStatement } from "../url-hints";
import type { NamingContext } from "./asset-file";
import { AssetGenerator } from "./AssetGenerator";
import { toDataUrl } from "./data-url";

/** Stands for `output.publicPath`, which depends on the file that the text ends up in. */
export const PUBLIC_PATH = "__mypack_public_path__/";

/** Its target is read while the bundle is built, so none of the target's run-time exports are needed. */
export abstract class BuildTimeDependency extends ModuleDependency {
  /** What the types of the modules that it can use start with, and the type to recommend. */
  protected abstract readonly wanted: [prefix: string, example: string];

  /** Whether the target's JavaScript has to run all the same. */
  get runsTarget(): boolean {
    return false;
  }

  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }

  override getErrors(moduleGraph: ModuleGraph): WebpackError[] | null {
    const target = moduleGraph.getModule(this);
    const [prefix, example] = this.wanted;
    if (!(target instanceof NormalModule) || target.error || target.type.startsWith(prefix)) return null;
    return [toError(unusableTarget(this.request, target.type, example), { loc: this.loc })];
  }
}

export abstract class EmbeddedUrlDependency extends BuildTimeDependency {
  protected readonly wanted: [string, string] = ["asset", "asset/resource"];

  constructor(
    request: string,
    private readonly hintSources: HintSources = {},
  ) {
    super(request);
  }

  override get category(): string {
    return "url";
  }

  getUrlHint(output: ResolvedOutput): UrlHint | undefined {
    return resolveUrlHint(this.request, this.hintSources, output);
  }
}

/** It starts with PUBLIC_PATH, unless it is a data URL or has a public path of its own. */
export function urlOfAsset(target: Module | null, context: NamingContext): string {
  if (target instanceof ExternalModule) return urlOfExternal(target);
  const asset = target as NormalModule | null;
  // A missing or ignored file.
  if (!asset?.type.startsWith("asset") || asset.error) return "data:,";
  if (!(asset.generator instanceof AssetGenerator)) return toDataUrl(asset);
  if (asset.buildInfo!.dataUrl) return toDataUrl(asset, asset.generator.options.dataUrl);
  const { publicPath = PUBLIC_PATH, urlPath } = asset.generator.describeFile(asset, context);
  return publicPath + urlPath;
}

export function urlOfExternal(external: ExternalModule): string {
  return [external.getResolvedRequest()!].flat()[0];
}

/** A JavaScript expression for the text, with the run-time public path in it. */
export function withRuntimePublicPath(text: string, { runtimeRequirements }: GenerateContext): string {
  const literals = text.split(PUBLIC_PATH).map(stringLiteral);
  if (literals.length > 1) runtimeRequirements.add(RuntimeGlobals.publicPath);
  return literals.join(` + ${RuntimeGlobals.publicPath} + `);
}

/** The statements that add links for the hinted URLs of a module, and of what it embeds or imports. */
export function urlHintStatements(root: Module, context: GenerateContext): string[] {
  const { moduleGraph, runtimeTemplate, runtimeRequirements } = context;
  const statements = new Set<string>();
  const modules = new Set([root]);
  for (const module of modules) {
    for (const dependency of module.dependencies) {
      const target = dependency instanceof BuildTimeDependency ? moduleGraph.getModule(dependency) : null;
      if (!target) continue;
      if (!(dependency instanceof EmbeddedUrlDependency)) {
        modules.add(target);
        continue;
      }
      const hint = dependency.getUrlHint(runtimeTemplate.outputOptions);
      const url = hint && urlOfAsset(target, context);
      if (!url || url.startsWith("data:")) continue;
      statements.add(urlHintStatement(hint, withRuntimePublicPath(url, context), runtimeRequirements));
    }
  }
  return [...statements];
}

/** An image or a stylesheet that only stylesheets and pages refer to needs no JavaScript. */
export function dropUnreadScripts({ modules, moduleGraph, chunkGraph }: Compilation): void {
  const isReadByScript = (module: Module) =>
    [...moduleGraph.getIncomingConnections(module)].some(
      ({ dependency }) => !(dependency instanceof BuildTimeDependency) || dependency.runsTarget,
    );
  for (const module of modules) {
    if (!/^(?:css|asset|html)\b/.test(module.type)) continue;
    if (chunkGraph.isEntryModule(module) || isReadByScript(module)) continue;
    const types = new Set([...module.getSourceTypes()].filter((type) => type !== "javascript"));
    for (const chunk of chunkGraph.getModuleChunksIterable(module)) {
      chunkGraph.setChunkModuleSourceTypes(chunk, module, types);
    }
  }
}

/** Whether the URL names something that is not a file of the project, such as `https://…` or `//cdn/…`. */
export function isRemoteUrl(url: string): boolean {
  return /^(?:\/\/|(?!(?:file|data):)[a-z][a-z\d+.-]+:)/i.test(url);
}

/** A leading `~` is the mark of css-loader and html-loader for a package. */
export function requestOfUrl(url: string): string {
  if (/^data:/i.test(url)) return url;
  const request = url.replace(/^~(?!\/)/, "");
  const pathEnd = request.search(/[?#]|$/);
  try {
    // An encoded `#` or `?` is part of the file's name.
    return escapePath(decodeURIComponent(request.slice(0, pathEnd))) + decodeURI(request.slice(pathEnd));
  } catch {
    return request;
  }
}
