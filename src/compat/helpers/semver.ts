import { type VersionRange, compareVersions, parseRange, satisfies } from "../../federation/version-range";

/** `webpack.sharing.semver`. */
export const semver = {
  parseRange,
  satisfy: (range: VersionRange, version: string) => satisfies(version, range),
  versionLt: (a: string, b: string) => compareVersions(a, b) < 0,
  stringifyHoley: (range: unknown) => JSON.stringify(range),
};
