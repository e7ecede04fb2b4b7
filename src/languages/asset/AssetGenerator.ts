import { RawSource, type Source } from "webpack-sources";
import type { AssetGeneratorOptions } from "../../config/types";
import { JAVASCRIPT_SOURCE_TYPES } from "../../graph/Module";
import type { NormalModule } from "../../make/NormalModule";
import { literalUrlsIn } from "../../render/chunk-filename";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { stringLiteral } from "../../support/quote";
import { type GenerateContext, Generator } from "../Generator";
import { valueSource } from "../value-source";
import { type AssetFile, type NamingContext, describeAssetFile } from "./asset-file";
import { toDataUrl } from "./data-url";

const WITH_FILE: ReadonlySet<string> = new Set(["javascript", "asset"]);
const TYPICAL_URL_CODE_SIZE = 42;

/** Exports an asset's URL: a data URL, or that of a file emitted beside the bundle. */
export class AssetGenerator extends Generator {
  constructor(readonly options: AssetGeneratorOptions = {}) {
    super();
  }

  getTypes(module: NormalModule): ReadonlySet<string> {
    return module.buildInfo?.dataUrl || this.options.emit === false ? JAVASCRIPT_SOURCE_TYPES : WITH_FILE;
  }

  getSize(module: NormalModule, type?: string): number {
    const size = module.originalSource()?.size() ?? 0;
    if (type === "asset") return size;
    return TYPICAL_URL_CODE_SIZE + (module.buildInfo?.dataUrl ? Math.ceil((size * 4) / 3) : 0);
  }

  override getConcatenationBailoutReason(): undefined {
    return undefined;
  }

  generate(module: NormalModule, context: GenerateContext): Source {
    if (context.type === "asset") return this.generateFile(module, context, this.contentOf(module, context));
    if (module.buildInfo!.dataUrl) {
      return valueSource(module, context, stringLiteral(toDataUrl(module, this.options.dataUrl)));
    }
    const { publicPath, urlPath } = this.describeFile(module, context);
    if (publicPath !== undefined) return valueSource(module, context, stringLiteral(publicPath + urlPath));
    return valueSource(module, context, publicUrlCode(urlPath, context));
  }

  override generateError(error: Error, module: NormalModule, context: GenerateContext): Source {
    if (context.type === "asset") return this.generateFile(module, context, new RawSource(error.message));
    return new RawSource(`throw new Error(${stringLiteral(error.message)});`);
  }

  describeFile(module: NormalModule, context: NamingContext): AssetFile {
    return describeAssetFile(module, this.options, context);
  }

  protected contentOf(module: NormalModule, _context: NamingContext): Source {
    return module.originalSource()!;
  }

  /** The render stage emits a source of type "asset" under the name that it finds in the data. */
  private generateFile(module: NormalModule, context: GenerateContext, content: Source): Source {
    const { filename, info, fullContentHash } = this.describeFile(module, context);
    context
      .getData()
      .set("filename", filename)
      .set("assetInfo", info)
      .set("fullContentHash", fullContentHash);
    Object.assign(module.buildInfo!, { filename, assetInfo: info, fullContentHash });
    return content;
  }
}

function publicUrlCode(file: string, context: GenerateContext): string {
  const { runtimeRequirements } = context;
  const literals = literalUrlsIn(context);
  if (literals?.isAutomatic) return `${literals.urlCode("url", file, runtimeRequirements)}.href`;
  if (literals) return literals.placeholder("text", file, runtimeRequirements);
  runtimeRequirements.add(RuntimeGlobals.publicPath);
  return `${RuntimeGlobals.publicPath} + ${stringLiteral(file)}`;
}
