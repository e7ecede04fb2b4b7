// A version is a release and perhaps a pre-release, each a list of numbers and words.
const parseVersion = (version) => {
  const match = /^([^-+]*)(?:-([^+]*))?/.exec(version);
  const toParts = (text) => (text ? text.split(".").map((part) => (/^\d+$/.test(part) ? +part : part)) : []);
  return [toParts(match[1]), toParts(match[2])];
};

// Numbers come before words. `missing` stands in for the parts that the shorter list lacks.
const compareParts = (a, b, missing) => {
  for (let at = 0; at < a.length || at < b.length; at++) {
    const left = at < a.length ? a[at] : missing;
    const right = at < b.length ? b[at] : missing;
    if (typeof left !== typeof right) return typeof left === "number" ? -1 : 1;
    if (left !== right) return left < right ? -1 : 1;
  }
  return 0;
};

const compareVersions = (a, b) => {
  const [releaseA, preA] = parseVersion(a);
  const [releaseB, preB] = parseVersion(b);
  return compareParts(releaseA, releaseB, 0) || !preA.length - !preB.length || compareParts(preA, preB, -1);
};

// A range is a list of alternatives, each a list of [operator, version] that must all hold. As in npm, a
// pre-release passes only where the range names a pre-release of that same release.
// oxlint-disable-next-line no-unused-vars -- the template that includes this one calls it
const satisfies = (version, range) => {
  const [release, pre] = parseVersion(version);
  const holds = (bound) => bound[0].indexOf("<=>"[compareVersions(version, bound[1]) + 1]) >= 0;
  const admitsPreRelease = (bound) => {
    const [boundRelease, boundPre] = parseVersion(bound[1]);
    return boundPre.length > 0 && compareParts(release, boundRelease, 0) === 0;
  };
  return range.some((bounds) => bounds.every(holds) && (!pre.length || bounds.some(admitsPreRelease)));
};
