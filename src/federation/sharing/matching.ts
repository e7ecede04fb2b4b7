/** Matches requests against the keys of `shared`. */
import { matchesPattern } from "../../support/glob";
import { isAbsolutePath, isRelativeRequest } from "../../support/paths";
import type { ConsumeConfig } from "../options";
import { satisfies } from "../version-range";

type Filters = Pick<ConsumeConfig, "include" | "exclude">;

/** `{ react: "^18" }` gives a version, and `{ react: "preact/compat" }` a module. */
export function expandShorthand(short: string, key: string): ConsumeConfig {
  const isRange = short !== key && /^([\d^=<>~]|v\d|[*xX]$)/.test(short);
  return isRange ? { import: key, requiredVersion: short } : { import: short };
}

/** A key such as "./src/store" matches every request that resolves to that file. */
export function isPath(key: string): boolean {
  return isRelativeRequest(key) || isAbsolutePath(key);
}

/**
 * The rest of `request` after the key: "" for an exact match, "fp" for "lodash/fp" and the key "lodash/". Undefined
 * if they do not match.
 */
export function subpathAfterKey(
  request: string,
  key: string,
  { include, exclude }: Filters,
): string | undefined {
  if (request === key) return "";
  if (!key.endsWith("/") || !request.startsWith(key)) return undefined;
  const remainder = request.slice(key.length);
  const matches = (test: string | RegExp) =>
    typeof test === "string" ? test === remainder : matchesPattern(remainder, test);
  const isWanted =
    (!include?.request || matches(include.request)) && !(exclude?.request && matches(exclude.request));
  return isWanted ? remainder : undefined;
}

export function allowsVersion(version: unknown, { include, exclude }: Filters): boolean {
  if (typeof version !== "string") return true;
  if (include?.version && !satisfies(version, include.version)) return false;
  return !exclude?.version || !satisfies(version, exclude.version);
}
