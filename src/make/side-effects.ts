import { globToRegExp } from "../support/glob";

const patterns = new Map<string, RegExp>();

/**
 * Reads the `sideEffects` field of a package.json for the file at `relativePath` (as in `./lib/a.js`).
 * Returns nothing when the field does not say.
 */
export function hasDeclaredSideEffects(field: unknown, relativePath: string): boolean | undefined {
  if (typeof field === "boolean") return field;
  if (typeof field === "string") return patternOf(field).test(relativePath);
  if (!Array.isArray(field)) return undefined;
  return field.some((glob) => hasDeclaredSideEffects(glob, relativePath));
}

function patternOf(glob: string): RegExp {
  let pattern = patterns.get(glob);
  if (!pattern) {
    // A glob with no slash matches a file's name in any folder.
    const fromRoot = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
    patterns.set(glob, (pattern = globToRegExp(`./${fromRoot}`)));
  }
  return pattern;
}
