import type { Source } from "webpack-sources";
import { UsageState } from "../../graph/ExportInfo";
import type { ExportsInfo } from "../../graph/ExportsInfo";
import { JAVASCRIPT_SOURCE_TYPES } from "../../graph/Module";
import type { RuntimeSpec } from "../../graph/runtime";
import type { NormalModule } from "../../make/NormalModule";
import { type GenerateContext, Generator } from "../Generator";
import { valueSource } from "../value-source";
import { jsonLiteral } from "./json-literal";

/** From this length on, engines parse a JSON string faster than the same object literal. */
const MIN_PARSED_LENGTH = 20;

export class JsonGenerator extends Generator {
  constructor(readonly options: { JSONParse?: boolean } = {}) {
    super();
  }

  getTypes(): ReadonlySet<string> {
    return JAVASCRIPT_SOURCE_TYPES;
  }

  getSize(module: NormalModule): number {
    return module.buildInfo?.jsonData
      ? jsonLiteral(module.buildInfo.jsonData.get()).length + "module.exports = ;".length
      : 0;
  }

  override getConcatenationBailoutReason(): undefined {
    return undefined;
  }

  generate(module: NormalModule, context: GenerateContext): Source {
    const data = module.buildInfo!.jsonData?.get();
    const used = usedPart(data, context.moduleGraph.getExportsInfo(module), context.runtime);
    const json = jsonLiteral(used);
    const isWorthParsing = this.options.JSONParse !== false && json.length > MIN_PARSED_LENGTH;
    if (typeof used === "object" && isWorthParsing) {
      return valueSource(module, context, `/*#__PURE__*/JSON.parse('${json.replace(/[\\']/g, "\\$&")}')`);
    }
    // In a literal, a plain `__proto__` key would set the prototype. Inside a string its quotes are escaped.
    return valueSource(module, context, json.replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:'));
  }
}

/** The data without the keys that nobody reads, and with the others under their short names. */
function usedPart(value: unknown, exportsInfo: ExportsInfo, runtime: RuntimeSpec): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (exportsInfo.otherExportsInfo.getUsed(runtime) !== UsageState.Unused) return value;
  const isRead = (key: string) =>
    exportsInfo.getReadOnlyExportInfo(key).getUsed(runtime) !== UsageState.Unused;
  // An inherited member, such as `map` or `length`, may reach every item.
  if ([...exportsInfo.exports].some(({ name }) => isRead(name) && name in value && !isOwnKey(value, name))) {
    return renameKeys(value, exportsInfo, runtime, () => true);
  }
  return renameKeys(value, exportsInfo, runtime, isRead);
}

function isOwnKey(value: object, key: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}

function renameKeys(
  value: object,
  exportsInfo: ExportsInfo,
  runtime: RuntimeSpec,
  keeps: (key: string) => boolean,
) {
  const kept = Array.isArray(value) ? [] : Object.create(null);
  for (const [key, item] of Object.entries(value)) {
    if (!keeps(key)) continue;
    const info = exportsInfo.getReadOnlyExportInfo(key);
    const isPartlyUsed = info.getUsed(runtime) === UsageState.OnlyPropertiesUsed && info.exportsInfo;
    kept[info.getUsedName(key, runtime) || key] = isPartlyUsed
      ? usedPart(item, info.exportsInfo!, runtime)
      : item;
  }
  return Array.isArray(kept) ? Array.from(kept, (item) => (item === undefined ? 0 : item)) : kept;
}
