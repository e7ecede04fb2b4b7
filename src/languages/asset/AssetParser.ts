import type { AssetParserOptions } from "../../config/types";
import { Parser, type ParserState } from "../Parser";

const DEFAULT_MAX_INLINE_SIZE = 8096;

/** Decides whether an asset goes into the bundle or into a file of its own. */
export class AssetParser extends Parser {
  constructor(readonly dataUrlCondition: boolean | NonNullable<AssetParserOptions["dataUrlCondition"]>) {
    super();
  }

  parse(source: string | Buffer, state: ParserState): ParserState {
    const { module } = state;
    module.buildInfo!.strict = true;
    module.buildInfo!.dataUrl = this.inlines(source, state);
    // Its code may say `new URL()`, so a variable of that name must not hide the class from it.
    if (state.options?.output.module) module.buildInfo!.freeNames = ["URL"];
    // It is not marked free of side effects: people import a file only to have it emitted.
    module.buildMeta!.exportsType = "default";
    module.buildMeta!.defaultObject = false;
    return state;
  }

  private inlines(source: string | Buffer, { module }: ParserState): boolean {
    const condition = this.dataUrlCondition;
    if (typeof condition === "boolean") return condition;
    if (typeof condition === "function") {
      return Boolean(condition(source, { filename: module.getResource(), module }));
    }
    return Buffer.byteLength(source) <= (condition.maxSize ?? DEFAULT_MAX_INLINE_SIZE);
  }
}
