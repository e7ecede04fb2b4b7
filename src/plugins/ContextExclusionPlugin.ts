import type { Compiler } from "../compiler/Compiler";

/** Keeps the files and folders whose names match out of every context. */
export class ContextExclusionPlugin {
  constructor(readonly negativeMatcher: RegExp) {}

  apply(compiler: Compiler): void {
    compiler.hooks.contextModuleFactory.tap("ContextExclusionPlugin", ({ hooks }) => {
      hooks.contextModuleFiles.tap("ContextExclusionPlugin", (names) =>
        names.filter((name) => name.search(this.negativeMatcher) < 0),
      );
    });
  }
}
