import type { Compiler } from "../compiler/Compiler";
import { type CleanOptions, cleanHooksOf, cleanOutput } from "../compiler/clean-output";

/** `output.clean` as a plugin. */
export class CleanPlugin {
  static getCompilationHooks = cleanHooksOf;

  constructor(readonly options: CleanOptions = {}) {}

  apply(compiler: Compiler): void {
    compiler.hooks.emit.tapPromise({ name: "CleanPlugin", stage: 100 }, (compilation) =>
      cleanOutput(compilation, this.options),
    );
  }
}
