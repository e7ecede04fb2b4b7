import type { Source } from "webpack-sources";
import { JAVASCRIPT_SOURCE_TYPES } from "../../graph/Module";
import type { NormalModule } from "../../make/NormalModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { decodeText } from "../../support/decode-text";
import { stringLiteral } from "../../support/quote";
import { type GenerateContext, Generator } from "../Generator";
import { valueSource } from "../value-source";

/** Exports the content itself: a string for asset/source, a Uint8Array for asset/bytes. */
export class AssetContentGenerator extends Generator {
  constructor(private readonly form: "text" | "bytes") {
    super();
  }

  getTypes(): ReadonlySet<string> {
    return JAVASCRIPT_SOURCE_TYPES;
  }

  getSize(module: NormalModule): number {
    return (module.originalSource()?.size() ?? 0) + 'module.exports = "";'.length;
  }

  override getConcatenationBailoutReason(): undefined {
    return undefined;
  }

  generate(module: NormalModule, context: GenerateContext): Source {
    const bytes = module.originalSource()!.buffer();
    if (this.form === "text") return valueSource(module, context, stringLiteral(decodeText(bytes).text));
    context.runtimeRequirements.add(RuntimeGlobals.toBinary);
    return valueSource(module, context, `${RuntimeGlobals.toBinary}("${bytes.toString("base64")}")`);
  }
}
