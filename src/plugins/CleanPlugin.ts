import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import { type CleanOptions, cleanHooksOf, cleanOutput } from "../compiler/clean-output";

/** `output.clean` as a plugin. */
export class CleanPlugin {
  constructor(readonly options: CleanOptions = {}) {}

  static getCompilationHooks(compilation: Compilation): ReturnType<typeof cleanHooksOf> {
    return cleanHooksOf(compilation);
  }

  apply(compiler: Compiler): void {
    compiler.hooks.emit.tapPromise({ name: "CleanPlugin", stage: 100 }, (compilation) =>
      cleanOutput(compilation, this.options),
    );
  }
}
