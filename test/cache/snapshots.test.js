const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { promisify } = require("node:util");
const { FileSystemInfo } = require("../../dist/cache/FileSystemInfo");
const { createProject } = require("../support/project");

/** Whether a snapshot of the given names still holds after `change`. */
async function holdsAfter(t, change, { files = [], folders = [], missing = [], mode, trust, system = fs }) {
  const project = createProject(t, {
    "a.txt": "one",
    "folder/deep/b.txt": "two",
    "packages/p/package.json": `{ "name": "p", "version": "1" }`,
    "packages/p/index.js": "",
  });
  const options = trust && { [trust]: [project.resolve("packages")] };
  const before = new FileSystemInfo(system, options);
  const paths = [files, folders, missing].map((names) => names.map(project.resolve));
  const snapshot = await promisify(before.createSnapshot.bind(before))(Date.now() + 1, ...paths, mode);
  change(project);
  const after = new FileSystemInfo(system, options);
  return promisify(after.checkSnapshotValid.bind(after))(snapshot);
}

const write = (name, content) => (project) => project.write(name, content);
const touch = (project) => fs.utimesSync(project.resolve("a.txt"), 5, 5);

test("a snapshot holds until a file, a folder's content or a missing path changes", async (t) => {
  const { stat, readFile, readdir } = fs;
  for (const system of [fs, { stat, readFile, readdir }]) {
    const inputs = { files: ["a.txt"], folders: ["folder"], missing: ["new.txt"], system };
    assert.equal(await holdsAfter(t, write("unrelated.txt", ""), inputs), true);
    for (const name of ["a.txt", "folder/deep/b.txt", "folder/c.txt", "new.txt"]) {
      assert.equal(await holdsAfter(t, write(name, "six"), inputs), false, name);
    }
  }
});

test("with `hash`, a file that was only touched counts as unchanged", async (t) => {
  assert.equal(await holdsAfter(t, touch, { files: ["a.txt"], mode: { timestamp: true } }), false);
  assert.equal(await holdsAfter(t, touch, { files: ["a.txt"], mode: { hash: true } }), true);
  assert.equal(await holdsAfter(t, write("a.txt", "six"), { files: ["a.txt"], mode: { hash: true } }), false);
});

test("a managed package goes by its version, and an immutable one is never checked", async (t) => {
  const files = ["packages/p/index.js"];
  const patch = write("packages/p/index.js", "patched");
  const upgrade = write("packages/p/package.json", `{ "name": "p", "version": "2" }`);
  assert.equal(await holdsAfter(t, patch, { files }), false);
  assert.equal(await holdsAfter(t, patch, { files, trust: "managedPaths" }), true);
  assert.equal(await holdsAfter(t, upgrade, { files, trust: "managedPaths" }), false);
  assert.equal(await holdsAfter(t, upgrade, { files, trust: "immutablePaths" }), true);
});

test("a file that changed after the step began never counts as unchanged", async (t) => {
  const project = createProject(t, { "a.txt": "" });
  const snapshot = await new FileSystemInfo(fs).takeSnapshot(
    Date.now() - 5000,
    [project.resolve("a.txt")],
    [],
    [],
  );
  assert.equal(await new FileSystemInfo(fs).isSnapshotValid(snapshot), false);
});
