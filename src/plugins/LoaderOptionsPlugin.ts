import type { Compiler } from "../compiler/Compiler";
import { NormalModule } from "../make/NormalModule";
import { matchObject, type MatchOptions } from "../make/rules/plugin-filters";
import { parseResource } from "../support/paths";

export type LoaderOptionsPluginOptions = MatchOptions & Record<string, unknown>;

/** Adds members to the loader context of the modules that match, for loaders written for webpack 1. */
export class LoaderOptionsPlugin {
  constructor(readonly options: LoaderOptionsPluginOptions = {}) {}

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap("LoaderOptionsPlugin", (compilation) => {
      const { loader } = NormalModule.getCompilationHooks(compilation);
      loader.tap("LoaderOptionsPlugin", (context, { resource }) => {
        const { test, include, exclude, ...members } = this.options;
        const matches = resource && matchObject({ test, include, exclude }, parseResource(resource).path);
        if (matches) Object.assign(context, members);
      });
    });
  }
}
