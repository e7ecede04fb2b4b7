import type { Compiler } from "../../compiler/Compiler";
import type { LibraryOptions } from "../../config/types";
import { EnableLibraryPlugin } from "./EnableLibraryPlugin";

/** The way in which plugins made a compiler's output a library before `output.library` had a type. */
export class LibraryTemplatePlugin {
  library: LibraryOptions;

  constructor(
    name?: LibraryOptions["name"] | null,
    type?: string,
    umdNamedDefine?: boolean,
    auxiliaryComment?: LibraryOptions["auxiliaryComment"],
    exportPath?: LibraryOptions["export"],
  ) {
    this.library = {
      type: type || "var",
      name: name ?? undefined,
      umdNamedDefine,
      auxiliaryComment,
      export: exportPath,
    };
  }

  apply(compiler: Compiler): void {
    compiler.options.output.library = this.library;
    new EnableLibraryPlugin(this.library.type).apply(compiler);
  }
}
