import { unreadableMagicComment } from "../../../../../diagnostics/catalogue/syntax";
import type { Range } from "../../../../../diagnostics/location";
import type { Diagnostic } from "../../../../../diagnostics/WebpackError";
import { rangeOf, SourceSyntaxError, type Node } from "../../../parse/ast";
import { parse } from "../../../parse/parse";
import type { Analysis } from "../../Analysis";
import { EXPORT_NAMES } from "./chunk-options";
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
  STRING,
  type OptionsOf,
} from "./options";

const IS_MAGIC = /(?:^|\W)webpack[A-Z][A-Za-z]+["']?\s*:/;
/** Far above any real comment, and far below what could exhaust a stack. */
const LONGEST_COMMENT = 4096;

const MAGIC_OPTIONS = {
  webpackIgnore: BOOLEAN,
  webpackDefer: BOOLEAN,
  webpackSource: BOOLEAN,
  webpackChunkName: STRING,
  webpackMode: oneOf("lazy", "lazy-once", "eager", "weak"),
  webpackPrefetch: ORDER,
  webpackPreload: ORDER,
  webpackFetchPriority: PRIORITY,
  webpackAs: STRING,
  webpackType: STRING,
  webpackMedia: STRING,
  webpackInclude: REGEXP,
  webpackExclude: REGEXP,
  webpackExports: EXPORT_NAMES,
  webpackEntryOptions: RECORD,
};

export type MagicOptions = OptionsOf<typeof MAGIC_OPTIONS>;

/** The options in the comments of `range`, but not in those of `except`. Other tools' names are passed over. */
export function readMagicComments(analysis: Analysis, range: Range, except?: Node): MagicOptions {
  const options: MagicOptions = {};
  for (const { comment, data } of findMagicComments(analysis, range)) {
    if (except && comment.start >= except.start && comment.end <= except.end) continue;
    const warn = (problem: Diagnostic) => analysis.report("warning", problem, rangeOf(comment));
    if (!data) warn(unreadableMagicComment(comment.value.slice(0, 200)));
    const known = Object.entries(data ?? {}).filter(([name]) => Object.hasOwn(MAGIC_OPTIONS, name));
    Object.assign(options, checkOptions(Object.fromEntries(known), MAGIC_OPTIONS, warn));
  }
  return options;
}

/** A comment that cannot be read has no `data`. */
export function findMagicComments(analysis: Analysis, [start, end]: Range) {
  const comments = analysis.comments.within(start, end).filter(({ value }) => IS_MAGIC.test(value));
  return comments.map((comment) => {
    const data = readComment(analysis, comment.value);
    return { comment, data: isRecord(data) ? data : undefined };
  });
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
