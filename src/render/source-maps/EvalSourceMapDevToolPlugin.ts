import { ConcatSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { validatePluginOptions } from "../../config/validate";
import type { Module } from "../../graph/Module";
import { matchObject } from "../../make/rules/plugin-filters";
import { type EvalStyle, toSourceUrl, wrapModulesInEval } from "./eval-modules";
import { mapSource } from "./map-source";
import { MAP_COMMENT, type SourceMapOptions, requestModuleMaps, sourceMapOptions } from "./options";
import { SourceNames, publishMap, toDataUrl } from "./publish-map";
import { serializeMap } from "./serialize-map";

const PLUGIN_NAME = "EvalSourceMapDevToolPlugin";

/** The `eval-*source-map` devtools: each module carries its own map, so a rebuild maps only what changed. */
export class EvalSourceMapDevToolPlugin {
  readonly options: SourceMapOptions;

  /** A string stands for `append`. */
  constructor(options: SourceMapOptions | string = {}) {
    const given = typeof options === "string" ? { append: options } : options;
    validatePluginOptions(PLUGIN_NAME, sourceMapOptions, given);
    const moduleFilenameTemplate =
      given.moduleFilenameTemplate ?? "webpack://[namespace]/[resource-path]?[hash]";
    this.options = { ...given, moduleFilenameTemplate };
  }

  apply(compiler: Compiler): void {
    const known: EvalStyle["known"] = new WeakMap();
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      requestModuleMaps(compilation, this.options);
      wrapModulesInEval(compilation, {
        name: PLUGIN_NAME,
        known,
        namespace: this.options.namespace,
        accepts: (module) => this.accepts(module),
        describe: (...facts) => this.describe(compilation, ...facts),
      });
    });
  }

  private accepts(module: Module): boolean {
    const { rootModule = module } = module as { rootModule?: Module };
    const { resource } = rootModule as { resource?: string };
    return resource !== undefined && matchObject(this.options, resource);
  }

  private describe(
    compilation: Compilation,
    source: Source,
    code: string,
    module: Module,
    namespace: string,
  ): string {
    const { options } = this;
    const id = String(compilation.chunkGraph.getModuleId(module));
    const sourceUrl = `//# sourceURL=${options.protocol ?? "webpack-internal://"}/${toSourceUrl(id)}`;
    // The code starts one column late, after the brace that opens its block.
    const raw = mapSource(new ConcatSource("{", source), `{${code}`, options.columns !== false);
    if (!raw || options.append === false) return sourceUrl;
    const names = new SourceNames(compilation, options, namespace);
    names.assign(raw.sources);
    const map = publishMap(raw, /^\d+$/.test(id) ? `${id}.js` : id, code, names, options);
    const comment = compilation.getPath(options.append ?? MAP_COMMENT, {
      url: toDataUrl(serializeMap(map)),
    });
    return `${comment.trimStart()}\n${sourceUrl}`;
  }
}
