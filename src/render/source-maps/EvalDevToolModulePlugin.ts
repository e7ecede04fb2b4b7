import type { Compiler } from "../../compiler/Compiler";
import { type EvalStyle, toSourceUrl, wrapModulesInEval } from "./eval-modules";
import { type NamingOptions, createFilename } from "./ModuleFilenameHelpers";
import { namingToolsOf } from "./publish-map";

export interface EvalDevToolOptions extends NamingOptions {
  /** `[url]` stands for the module's name. */
  sourceUrlComment?: string;
}

/** `devtool: "eval"`: each module is a named file in the browser's tools, with no source map. */
export class EvalDevToolModulePlugin {
  constructor(readonly options: EvalDevToolOptions = {}) {}

  apply(compiler: Compiler): void {
    const name = "EvalDevToolModulePlugin";
    const {
      sourceUrlComment = "\n//# sourceURL=[url]",
      moduleFilenameTemplate = "webpack://[namespace]/[resourcePath]?[loaders]",
    } = this.options;
    const known: EvalStyle["known"] = new WeakMap();
    compiler.hooks.compilation.tap(name, (compilation) => {
      wrapModulesInEval(compilation, {
        name,
        known,
        namespace: this.options.namespace,
        accepts: () => true,
        describe(_source, _code, module, namespace) {
          const filename = createFilename(
            module,
            { moduleFilenameTemplate, namespace },
            namingToolsOf(compilation),
          );
          return sourceUrlComment.replaceAll("[url]", () => toSourceUrl(filename));
        },
      });
    });
  }
}
