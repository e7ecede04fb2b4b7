import { minify } from "terser";
import { type MinifierMap, type MinifyOutcome, succeed } from "./minified";
import { type MinifySettings, SOME_COMMENTS, type TerserOptions } from "./settings";

export async function minifyWithTerser(code: string, settings: MinifySettings): Promise<MinifyOutcome> {
  const { output, format = output, ...own } = settings.terserOptions ?? {};
  const licenses: string[] = [];
  const isKept = commentTest(format?.comments ?? false);
  const comments: CommentTest = (node, comment) => {
    const { value, type } = comment;
    if (settings.extractedComments && value.search(settings.extractedComments) >= 0) {
      licenses.push(type === "comment2" ? `/*${value}*/` : `//${value}`);
    }
    return isKept(node, comment);
  };
  try {
    const result = await minify(code, {
      ecma: Math.min(settings.edition, 2020) as 5 | 2020,
      module: settings.isModule,
      compress: { passes: 2 },
      ...own,
      ...(!settings.compress && { compress: false }),
      parse: { bare_returns: !settings.isModule, ...own.parse },
      format: { ...format, comments },
      sourceMap: settings.sourceMap && { asObject: true },
    });
    return succeed(result.code ?? "", result.map as MinifierMap | undefined, licenses);
  } catch (thrown) {
    const { message, line, col } = thrown as Error & { line?: number; col?: number };
    if (thrown instanceof RangeError) return { crash: message };
    return { syntaxError: message, position: line ? { line, column: col } : undefined };
  }
}

type CommentsOption = NonNullable<NonNullable<TerserOptions["format"]>["comments"]>;
type CommentTest = Extract<CommentsOption, (...input: never[]) => boolean>;

function commentTest(option: CommentsOption | string): CommentTest {
  if (typeof option === "function") return option;
  if (typeof option === "boolean" || option === "all") return () => option !== false;
  const pattern = option === "some" ? SOME_COMMENTS : toPattern(option);
  return (_, { value }) => value.search(pattern) >= 0;
}

/** A string is the text of a regular expression, with or without its slashes. */
function toPattern(option: string | RegExp): RegExp {
  const literal = typeof option === "string" && /^\/(.*)\/(\w*)$/.exec(option);
  return literal ? new RegExp(literal[1], literal[2]) : new RegExp(option);
}
