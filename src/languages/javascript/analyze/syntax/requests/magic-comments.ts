import { unreadableMagicComment } from "../../../../../diagnostics/catalogue/syntax";
import type { Range } from "../../../../../diagnostics/location";
import { rangeOf, SourceSyntaxError, type Node } from "../../../parse/ast";
import { parse } from "../../../parse/parse";
import type { Analysis } from "../../Analysis";
import { CHUNK_NAME, EXPORT_NAMES } from "./chunk-options";
import {
  BOOLEAN,
  checkOptions,
  isRecord,
  oneOf,
  ORDER,
  PRIORITY,
  readData,
  RECORD,
  REGEXP,
  type OptionsOf,
} from "./options";

const IS_MAGIC = /(?:^|\W)webpack[A-Z][A-Za-z]+["']?\s*:/;
/** Far above any real comment, and far below what could exhaust a stack. */
const LONGEST_COMMENT = 4096;

const MAGIC_OPTIONS = {
  webpackIgnore: BOOLEAN,
  webpackSource: BOOLEAN,
  webpackChunkName: CHUNK_NAME,
  webpackMode: oneOf("lazy", "lazy-once", "eager", "weak"),
  webpackPrefetch: ORDER,
  webpackPreload: ORDER,
  webpackFetchPriority: PRIORITY,
  webpackInclude: REGEXP,
  webpackExclude: REGEXP,
  webpackExports: EXPORT_NAMES,
  webpackEntryOptions: RECORD,
};

export type MagicOptions = OptionsOf<typeof MAGIC_OPTIONS>;

/** The options in the comments of `range`, but not in those of `except`. Other tools' names are passed over. */
export function readMagicComments(analysis: Analysis, [start, end]: Range, except?: Node): MagicOptions {
  const options: MagicOptions = {};
  for (const comment of analysis.comments.within(start, end)) {
    if (!IS_MAGIC.test(comment.value)) continue;
    if (except && comment.start >= except.start && comment.end <= except.end) continue;
    const range = rangeOf(comment);
    const given = readComment(analysis, comment.value);
    if (!isRecord(given)) {
      analysis.report("warning", unreadableMagicComment(comment.value.slice(0, 200)), range);
      continue;
    }
    const known = Object.fromEntries(
      Object.entries(given).filter(([name]) => Object.hasOwn(MAGIC_OPTIONS, name)),
    );
    Object.assign(
      options,
      checkOptions(known, MAGIC_OPTIONS, (problem) => analysis.report("warning", problem, range)),
    );
  }
  return options;
}

/** A comment is the inside of an object literal. */
function readComment(analysis: Analysis, text: string): unknown {
  if (text.length > LONGEST_COMMENT) return undefined;
  try {
    const [statement, ...others] = parse(`({${text}\n})`, "script", analysis.settings.parser).program.body;
    const isAlone = statement.type === "ExpressionStatement" && others.length === 0;
    return isAlone ? readData(analysis, statement.expression) : undefined;
  } catch (error) {
    if (error instanceof SourceSyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}
