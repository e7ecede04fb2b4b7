/** The code inside `<script>`, `<style>` and attributes, which becomes modules with data URLs. */
import { SourceSyntaxError } from "../../javascript/parse/ast";
import { parse } from "../../javascript/parse/parse";

const TYPES_OF_LANGUAGES = new Map([
  ["css", "text/css"],
  ["js", "text/javascript"],
  ["javascript", "text/javascript"],
  ["ts", "text/typescript"],
  ["typescript", "text/typescript"],
]);

const NEEDS_BUNDLING = /\b(?:require|import)\s*[(.]|\bprocess\.env\b|\b__webpack_/;

/** `<style lang="scss">` is text/x-scss, so that a rule with `mimetype` can give it a loader. */
export function mimeTypeOf(lang: string | undefined, fallback: string): string {
  const language = lang?.trim().toLowerCase() ?? "";
  if (!/^[a-z\d][\w+.-]*$/.test(language)) return fallback;
  return TYPES_OF_LANGUAGES.get(language) ?? `text/x-${language}`;
}

/** `name` tells apart the same code in two pages, whose requests start from different folders. */
export function inlineRequest(mimeType: string, name: string, code: string): string {
  const encodedName = encodeURIComponent(name).replaceAll("!", "%21");
  return `data:${mimeType};inline=${encodedName};base64,${Buffer.from(code).toString("base64")}`;
}

/**
 * Whether a classic script declares globals, as `var config = {}` does, and asks nothing of the bundler.
 * Such a script stays in the page: as a module, it would hide its names from other scripts and from `onclick`.
 */
export function sharesGlobals(code: string): boolean {
  if (NEEDS_BUNDLING.test(code)) return false;
  try {
    const types = parse(code, "script", "auto").program.body.map(({ type }) => type);
    const isModule = types.some((type) => /^(?:Import|Export)/.test(type));
    return !isModule && types.some((type) => type.endsWith("Declaration"));
  } catch (error) {
    if (error instanceof SourceSyntaxError) return false;
    throw error;
  }
}
