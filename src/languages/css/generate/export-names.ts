import type { CssGeneratorOptions } from "../../../config/types";
import type { CssModule } from "../CssModule";

/** Whether the default export is the stylesheet itself, which then has no effect until a script uses it. */
export function exportsText({ exportType }: CssModule): boolean {
  return exportType === "text" || exportType === "css-style-sheet";
}

/** The names under which scripts find a name of a CSS module. */
export function exportNamesOf(
  name: string,
  convention: CssGeneratorOptions["exportsConvention"] = "as-is",
): string[] {
  if (typeof convention === "function") return [convention(name)].flat();
  if (convention === "as-is") return [name];
  const converted = convention.startsWith("dashes") ? joinWords(name, /-+(\w)/g) : camelCase(name);
  return convention.endsWith("-only") || converted === name ? [converted] : [name, converted];
}

function camelCase(name: string): string {
  const trimmed = name.replace(/^[_.\- ]+/, "");
  return joinWords(trimmed.charAt(0).toLowerCase() + trimmed.slice(1), /[_.\- ]+(.|$)/g);
}

function joinWords(name: string, boundary: RegExp): string {
  return name.replace(boundary, (_boundary, letter: string) => letter.toUpperCase());
}
