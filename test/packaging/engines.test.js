const assert = require("node:assert/strict");
const { test } = require("node:test");
const { satisfies } = require("../../fixtures/node_modules/semver");
const { packages } = require("../../package-lock.json");
const { engines } = require("../../package.json");

const RELEASES = ["20.0.0", "20.19.0", "21.7.0", "22.0.0", "22.13.0", "23.0.0", "24.0.0", "25.0.0", "26.0.0"];

test("every dependency runs on each release of Node that mypack claims", () => {
  const claimed = RELEASES.filter((release) => satisfies(release, engines.node));
  assert.ok(claimed.includes("20.19.0") && claimed.includes("24.0.0"));
  const narrower = Object.entries(packages)
    .filter(([, library]) => !library.dev && !library.peer && library.engines?.node)
    .filter(([, library]) => !claimed.every((release) => satisfies(release, library.engines.node)));
  assert.deepEqual(
    narrower.map(([name, library]) => `${name} ${library.engines.node}`),
    [],
  );
});
