import type { JsonParserOptions } from "../../config/types";
import { invalidJson } from "../../diagnostics/catalogue/make";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import { Dependency, type ExportSpec, type ExportsSpec } from "../../graph/Dependency";
import { Parser, type ParserState } from "../Parser";
import { jsonLiteral } from "./json-literal";

/** Longer arrays are kept whole: their items are hardly ever read by a constant index. */
const MAX_TRACKED_ITEMS = 100;
/** Real data is never this deep, and the walks over exports recurse. */
const MAX_TRACKED_DEPTH = 64;

export class JsonParser extends Parser {
  constructor(readonly options: JsonParserOptions = {}) {
    super();
  }

  parse(source: string | Buffer, state: ParserState): ParserState {
    const { module } = state;
    const { parse = JSON.parse, exportsDepth = Infinity, namedExports } = this.options;
    const text = source.toString();
    let data: unknown;
    try {
      data = parse(text);
    } catch (error) {
      throw toJsonError(error as Error, text, parse === JSON.parse);
    }
    // Serialize now, so that data which is too deep fails as an error of this module. The generator reuses the
    // text.
    jsonLiteral(data);
    const isObject = typeof data === "object" && data !== null;
    module.buildInfo!.jsonData = { get: () => data };
    module.buildInfo!.strict = true;
    module.buildMeta!.exportsType = "default";
    module.buildMeta!.defaultObject =
      isObject && namedExports !== false && (namedExports ? "redirect" : "redirect-warn");
    module.buildMeta!.sideEffectFree = state.options.optimization.sideEffects === true;
    module.addDependency(new JsonExportsDependency(data, Math.min(exportsDepth, MAX_TRACKED_DEPTH)));
    return state;
  }
}

/** Declares the keys of the data as exports, so that unused ones are left out and the rest are shortened. */
class JsonExportsDependency extends Dependency {
  private exports?: ExportSpec[];

  constructor(
    private readonly data: unknown,
    private readonly depth: number,
  ) {
    super();
  }

  override get type(): string {
    return "json exports";
  }

  override getExports(): ExportsSpec {
    this.exports ??= keysOf(this.data, this.depth);
    return { exports: this.exports ?? true };
  }

  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }
}

function keysOf(value: unknown, depth: number): ExportSpec[] | undefined {
  if (depth < 1 || typeof value !== "object" || value === null) return undefined;
  const isArray = Array.isArray(value);
  if (isArray && value.length > MAX_TRACKED_ITEMS) return undefined;
  return Object.entries(value).map(([name, item]) => ({
    name,
    canMangle: !isArray,
    exports: keysOf(item, depth - 1),
  }));
}

function toJsonError(error: Error, text: string, isStandard: boolean): Error {
  const reason = error.message.replace(/(?: in JSON)? at position \d+.*|, (?:\.\.\.)?".*/s, "");
  if (!isStandard) return toError(invalidJson(error.message), { error });
  const loc = { start: new LineIndex(text).positionAt(offsetOfError(text)) };
  return toError(invalidJson(`${reason}.`), { error, loc });
}

/** V8 gives no position for some errors. This finds the longest start of the text that could still be valid JSON. */
function offsetOfError(text: string): number {
  const isViable = (length: number) => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as Error;
      return message.includes("end of JSON") || Number(/at position (\d+)/.exec(message)?.[1]) >= length;
    }
  };
  let low = 0;
  for (let high = text.length; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (isViable(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
