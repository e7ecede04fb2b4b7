import { type CleanOptions, cleanHooksOf, cleanOutput } from "../compiler/clean-output";
import type { Compiler } from "../compiler/Compiler";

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
