/** Looks a variable up by name. */
type Lookup = (name: string) => string | undefined;

const ASSIGNMENT =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*(?:(["'`])((?:\\\2|(?!\2)[^])*)\2[ \t]*(?:#.*)?$|([^#\n]*))/gm;

/** The assignments of a .env file, in order. Quoted values may span lines, and `\n` in double quotes is one. */
export function parseDotenv(text: string): [name: string, value: string][] {
  const normalized = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  return [...normalized.matchAll(ASSIGNMENT)].map(([, name, quote, quoted, bare]) => {
    if (!quote) return [name, bare.trim()];
    return [name, quote === '"' ? quoted.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : quoted];
  });
}

/** `\$`, `$NAME`, or `${NAME}` with an optional operator whose operand may hold one more level of braces. */
const REFERENCE = /\\\$|\$([A-Za-z_]\w*)|\$\{(\w+)(?:(:?[-+])((?:[^{}]|\{[^{}]*\})*))?\}/g;

/** Fills in references as a shell does, `${NAME:-default}` and `${NAME:+alternative}` included. */
export function expandReferences(value: string, lookup: Lookup): string {
  return value.replace(
    REFERENCE,
    (_reference, bare?: string, braced?: string, operator?: string, operand = "") => {
      const name = bare ?? braced;
      if (name === undefined) return "$";
      const found = lookup(name);
      if (!operator) return found ?? "";
      const isSet = operator.startsWith(":") ? Boolean(found) : found !== undefined;
      if (operator.endsWith("+")) return isSet ? expandReferences(operand, lookup) : "";
      return isSet ? found! : expandReferences(operand, lookup);
    },
  );
}
