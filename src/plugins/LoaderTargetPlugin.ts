import type { Compiler } from "../compiler/Compiler";
import { NormalModule } from "../make/NormalModule";

/** Sets `this.target` for loaders. */
export class LoaderTargetPlugin {
  constructor(readonly target: string) {}

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap("LoaderTargetPlugin", (compilation) => {
      NormalModule.getCompilationHooks(compilation).loader.tap("LoaderTargetPlugin", (context) => {
        context.target = this.target;
      });
    });
  }
}
