import type { Compilation } from "../../compiler/Compilation";
import { requestModuleMaps, type SourceMapOptions } from "../../render/source-maps/options";

/** For plugins that write source maps themselves. It is applied to a compilation, and not to a compiler. */
export class SourceMapDevToolModuleOptionsPlugin {
  constructor(readonly options: SourceMapOptions = {}) {}

  apply(compilation: Compilation): void {
    requestModuleMaps(compilation, this.options);
  }
}
