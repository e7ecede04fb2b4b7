/** Compiles npm's version ranges to the plain bounds that runtime-templates/federation/versions.js checks. */

import { renderTemplate } from "../render/runtime/templates";

/** The operator lists the outcomes of a comparison that pass, as in ">=". */
type Bound = [operator: string, version: string];
/** Alternatives, in each of which all bounds must hold. */
export type VersionRange = Bound[][];

const TERM = /^(\^|~>?|[<>]=?|=|!)?v?([^-+]*)(-[^+]*)?/;
const IMPOSSIBLE: Bound = ["", "0"];

interface VersionChecks {
  satisfies(version: string, range: VersionRange): boolean;
  compareVersions(a: string, b: string): number;
}
let checks: VersionChecks | undefined;

export function parseRange(range: string): VersionRange {
  return range.split("||").map((alternative) => {
    const terms = alternative
      .replace(/(\S+)\s+-\s+(\S+)/g, ">=$1 <=$2")
      .replace(/([~^<>=!])\s+/g, "$1")
      .split(/\s+/);
    return terms.filter(Boolean).flatMap(parseTerm);
  });
}

function parseTerm(term: string): Bound[] {
  const [, operator = "=", release, preRelease = ""] = TERM.exec(term)!;
  const written = release.split(".");
  const wildcard = written.findIndex((part) => /^[xX*]?$/.test(part));
  const parts = wildcard < 0 ? written : written.slice(0, wildcard);
  if (parts.length === 0) return operator === "<" || operator === ">" ? [IMPOSSIBLE] : [];

  const lowest = parts.join(".") + preRelease;
  if (operator === "!") return [["<>", lowest]];
  if (operator === ">=" || operator === "<") return [[operator, lowest]];
  if (parts.some((part) => !/^\d+$/.test(part))) return [[/[~^]/.test(operator) ? "=" : operator, lowest]];

  /** The first version that no longer starts with the first `count` parts. */
  const after = (count: number) => [...parts.slice(0, count - 1), Number(parts[count - 1]) + 1].join(".");
  const within = (count: number): Bound[] => [
    [">=", lowest],
    ["<", after(count)],
  ];
  if (operator === "^") return within(parts.findIndex((part) => Number(part) > 0) + 1 || parts.length);
  if (operator.startsWith("~")) return within(Math.min(parts.length, 2));
  if (parts.length >= 3 || preRelease) return [[operator, lowest]];
  // A partial version such as 1.2 stands for all of 1.2.x.
  if (operator === "=") return within(parts.length);
  return [[operator === ">" ? ">=" : "<", after(parts.length)]];
}

/** The range in a dependency of package.json. A path, a tag or a URL with no version in it asks for none. */
export function rangeOfDependency(specifier: string): string | false {
  const range = specifier
    .trim()
    .replace(/^npm:@?[^@]+@?|^workspace:\*?/, "")
    .replace(/^[^#]*#(semver:)?/, "");
  return /^[\s~^<>=]*v?(\d+|[xX*])(?![\w/:])/.test(range) && range;
}

/** The checks that bundles run, for use while building. */
function runtimeChecks(): VersionChecks {
  return (checks ??= new Function(
    `${renderTemplate("federation/versions", {}, {})}\nreturn { satisfies, compareVersions };`,
  )());
}

export function satisfies(version: string, range: string | VersionRange): boolean {
  return runtimeChecks().satisfies(version, typeof range === "string" ? parseRange(range) : range);
}

export function compareVersions(a: string, b: string): number {
  return runtimeChecks().compareVersions(a, b);
}
