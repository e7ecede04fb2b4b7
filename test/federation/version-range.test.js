const assert = require("node:assert/strict");
const { test } = require("node:test");
const { rangeOfDependency, satisfies } = require("../../dist/federation/version-range");

const RANGES = [
  ["^1.2.3", "1.2.3 1.10.0 1.2.3+build", "1.2.2 2.0.0 2.0.0-beta 1.3.0-beta"],
  ["^0.2.3", "0.2.3 0.2.9", "0.3.0"],
  ["^0.0.3", "0.0.3", "0.0.4"],
  ["^0", "0.0.0 0.9.0", "1.0.0"],
  ["~1.2.3", "1.2.3 1.2.10", "1.3.0"],
  ["~1", "1.0.0 1.9.0", "2.0.0"],
  ["1.2.3", "1.2.3", "1.2.4"],
  ["v1.2.x", "1.2.0 1.2.9", "1.3.0 1.1.9"],
  [">1.2", "1.3.0", "1.2.9"],
  ["<=1.2", "1.2.9", "1.3.0"],
  [">= 1.2.0 < 1.4", "1.2.0 1.3.9", "1.4.0 1.1.0"],
  ["1.2.3 - 2.3", "1.2.3 2.3.9", "1.2.2 2.4.0"],
  ["^16.8 || ^18", "16.14.0 18.2.0", "17.0.2 16.7.0"],
  [
    "^1.0.0-beta.2",
    "1.0.0-beta.2 1.0.0-beta.10 1.0.0-rc 1.0.0 1.1.0",
    "1.0.0-beta.1 1.0.0-beta 1.1.0-beta.3",
  ],
  ["*", "0 1.2.3", "1.0.0-beta"],
  ["next", "next", "1.0.0"],
];

for (const [range, passing, failing] of RANGES) {
  test(`range ${range}`, () => {
    const versions = `${passing} ${failing}`.trim().split(" ");
    assert.deepEqual(
      versions.filter((version) => satisfies(version, range)),
      passing.split(" "),
    );
  });
}

test("the range in a dependency's specifier", () => {
  const expected = {
    "^1.2.3": "^1.2.3",
    "npm:@scope/other@~2.0": "~2.0",
    "workspace:^1.0.0": "^1.0.0",
    "workspace:*": false,
    "github:owner/repo#semver:^3": "^3",
    "git+https://example.test/repo.git#v1.0.0": "v1.0.0",
    "owner/repo#1a2b3c4": false,
    "file:../lib": false,
    latest: false,
  };
  for (const [specifier, range] of Object.entries(expected)) {
    assert.equal(rangeOfDependency(specifier), range, specifier);
  }
});
