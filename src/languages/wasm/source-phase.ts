/** What `import source` gives: a module whose default export is the binary, compiled and not instantiated. */
import type { Source } from "webpack-sources";
import type { NormalModule } from "../../make/NormalModule";
import type { GenerateContext } from "../Generator";
import type { ParserState } from "../Parser";
import { WebAssemblyExportsDependency } from "./dependencies";
import { WebAssemblyGenerator, binaryInputs, renderScript } from "./WebAssemblyGenerator";
import { WebAssemblyParser } from "./WebAssemblyParser";

export class SourcePhaseParser extends WebAssemblyParser {
  constructor() {
    super(true);
  }

  /** The binary is checked as usual, but its imports are for whoever instantiates it to supply. */
  override parse(source: string | Buffer, state: ParserState): ParserState {
    super.parse(source, state);
    state.module.clearDependenciesAndBlocks();
    state.module.addDependency(new WebAssemblyExportsDependency(["default"]));
    return state;
  }
}

export class SourcePhaseGenerator extends WebAssemblyGenerator {
  constructor() {
    super(true);
  }

  override generate(module: NormalModule, context: GenerateContext): Source {
    if (context.type === "webassembly") return super.generate(module, context);
    return renderScript("wasm/source", binaryInputs(module, context), context);
  }
}
