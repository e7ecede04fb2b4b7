const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { PackStore } = require("../../dist/cache/PackStore");
const { prunePacks } = require("../../dist/cache/prune");
const { createProject } = require("../support/project");

const TEXT = { encode: (text) => Buffer.from(text), decode: (bytes) => bytes.toString() };

function createFolder(t) {
  const project = createProject(t, {});
  const folder = project.resolve("store-0123456789abcdef");
  const write = (entries, store = new PackStore(folder, TEXT)) => {
    for (const [key, value] of Object.entries(entries)) store.set(key, value);
    return store.flush();
  };
  const packs = () => fs.readdirSync(folder).map((name) => path.join(folder, name));
  return { project, folder, write, packs, read: (key) => new PackStore(folder, TEXT).get(key) };
}

test("two stores that are open at once both keep their entries, and the newer value wins", (t) => {
  const { folder, write, read } = createFolder(t);
  const [first, second] = [new PackStore(folder, TEXT), new PackStore(folder, TEXT)];
  assert.deepEqual([first.get("a"), second.get("a")], [undefined, undefined]);
  write({ a: "1", both: "old" }, first);
  write({ b: "2", both: "new" }, second);
  assert.deepEqual(["a", "b", "both"].map(read), ["1", "2", "new"]);
});

test("many builds leave few packs, and lose nothing", (t) => {
  const { write, read, packs } = createFolder(t);
  for (let build = 0; build < 60; build++) {
    write({ [`key${build}`]: "x".repeat(build % 7), last: String(build) });
  }
  assert.ok(packs().length <= 16);
  for (let build = 0; build < 60; build++) assert.equal(read(`key${build}`), "x".repeat(build % 7));
  assert.equal(read("last"), "59");
});

test("a pack that is cut short or changed at any byte gives the right value or none", (t) => {
  const { write, read, packs } = createFolder(t);
  const entries = { first: "one value", second: "another" };
  write(entries);
  const [file] = packs();
  const whole = fs.readFileSync(file);
  for (let position = 0; position < whole.length; position++) {
    const changed = Buffer.from(whole);
    changed[position] ^= 1 << (position % 8);
    for (const damaged of [changed, whole.subarray(0, position)]) {
      const values = Object.keys(entries).map((key) => {
        fs.writeFileSync(file, damaged);
        return read(key);
      });
      assert.ok(values.includes(undefined), `damage at byte ${position} went unnoticed`);
      Object.values(entries).forEach((value, index) => assert.equal(values[index] ?? value, value));
    }
  }
});

test("pruning removes the packs that went unused for longest, and nothing that is not ours", (t) => {
  const { project, write, read, packs } = createFolder(t);
  for (const key of ["used", "unused", "recent"]) write({ [key]: "x".repeat(1000) });
  packs().forEach((file, index) =>
    fs.utimesSync(file, new Date(), new Date(Date.now() - (3 - index) * 60_000)),
  );
  const store = new PackStore(path.dirname(packs()[0]), TEXT);
  store.get("used");
  store.flush();
  project.write("mine/1-a.pack", "x".repeat(5000));
  prunePacks(project.root, { maxBytes: 2500 });
  assert.deepEqual(
    ["used", "unused", "recent"].map((key) => read(key)?.length),
    [1000, undefined, 1000],
  );
  assert.ok(project.exists("mine/1-a.pack"));
});
