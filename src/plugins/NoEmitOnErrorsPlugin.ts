import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";

const PLUGIN_NAME = "NoEmitOnErrorsPlugin";

/** Has the effect of `optimization.emitOnErrors: false`. */
export class NoEmitOnErrorsPlugin {
  apply(compiler: Compiler): void {
    const refuseOnErrors = (compilation: Compilation) =>
      compilation.getStats().hasErrors() ? false : undefined;
    compiler.hooks.shouldEmit.tap(PLUGIN_NAME, refuseOnErrors);
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      compilation.hooks.shouldRecord.tap(PLUGIN_NAME, () => refuseOnErrors(compilation));
    });
  }
}
