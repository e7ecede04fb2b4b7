import type { Compiler } from "../compiler/Compiler";
import { matchesPattern } from "../support/glob";

/** Keeps the files and folders whose names match out of every context. */
export class ContextExclusionPlugin {
  constructor(readonly negativeMatcher: RegExp) {}

  apply(compiler: Compiler): void {
    compiler.hooks.contextModuleFactory.tap("ContextExclusionPlugin", ({ hooks }) => {
      hooks.contextModuleFiles.tap("ContextExclusionPlugin", (names) =>
        names.filter((name) => !matchesPattern(name, this.negativeMatcher)),
      );
    });
  }
}
