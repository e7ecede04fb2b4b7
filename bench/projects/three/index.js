// Copies of three.js's sources behind one entry that re-exports each as a namespace. No loader runs.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { runNode } = require("../../run-node");

const SOURCES = path.join(__dirname, "../../node_modules/three/src");

const copiesOf = (project) => Array.from({ length: project.size }, (_, index) => `copy${index}`);

/** Each file ends with its own name, so that no cache can answer for one copy with another's result. */
function writeCopy(project, copy) {
  for (const name of fs.readdirSync(SOURCES, { recursive: true })) {
    if (!name.endsWith(".js")) continue;
    const source = fs.readFileSync(path.join(SOURCES, name), "utf8");
    project.write(path.join("src", copy, name), `${source}\n// ${copy}/${name}\n`);
  }
}

function generate(project) {
  const copies = copiesOf(project);
  for (const copy of copies) writeCopy(project, copy);
  const lines = copies.map((copy) => `export * as ${copy} from "./${copy}/Three.js";\n`);
  // As in three's own package. Without it an empty file passes for CommonJS, whose exports are unknown.
  project.write("src/package.json", '{ "type": "module" }\n');
  project.write("src/index.js", lines.join(""));
}

/** Runs in a process of its own, on the original and on each bundled copy. */
function describeCopy(three) {
  const mesh = new three.Mesh(new three.TorusKnotGeometry(2));
  mesh.rotation.set(1, 2, 3);
  console.log(JSON.stringify([Object.keys(three).sort(), new three.Box3().setFromObject(mesh)]));
}

function check(project, output) {
  const original = pathToFileURL(path.join(SOURCES, "Three.js"));
  const expected = runNode("-e", `import(process.argv[1]).then(${describeCopy})`, original.href);
  const describeAll = `Object.values(require(process.argv[1])).forEach((copy) => (${describeCopy})(copy))`;
  const actual = runNode("-e", describeAll, path.join(output, "main.js"));
  assert.ok(actual === expected.repeat(project.size), "the bundled copies differ from three.js");
}

module.exports = { check, generate };
