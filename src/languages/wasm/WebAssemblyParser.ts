import { invalidWasm } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { Parser, type ParserState } from "../Parser";
import { WebAssemblyExportsDependency, WebAssemblyImportDependency } from "./dependencies";
import { type WasmInterface, readInterface } from "./read-interface";

export class WebAssemblyParser extends Parser {
  constructor(private readonly isAsync: boolean) {
    super();
  }

  parse(source: string | Buffer, state: ParserState): ParserState {
    const { module } = state;
    let found: WasmInterface;
    try {
      found = readInterface(Buffer.isBuffer(source) ? source : Buffer.from(source));
    } catch (error) {
      throw toError(invalidWasm((error as Error).message));
    }
    module.buildInfo!.strict = true;
    module.buildMeta!.exportsType = "namespace";
    module.buildMeta!.async = this.isAsync;
    for (const description of found.imports) {
      module.addDependency(new WebAssemblyImportDependency(description));
    }
    module.addDependency(new WebAssemblyExportsDependency(found.exports));
    return state;
  }
}
