/** The code inside `<script>`, `<style>` and attributes, which becomes modules with data URLs. */

const TYPES_OF_LANGUAGES = new Map([
  ["css", "text/css"],
  ["js", "text/javascript"],
  ["javascript", "text/javascript"],
  ["ts", "text/typescript"],
  ["typescript", "text/typescript"],
]);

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
