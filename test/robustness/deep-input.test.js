const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { test } = require("node:test");
const { BIN, createProject } = require("../support/project");

const PRODUCTION = ["./index.js", "--mode", "production", "--target", "node"];

function buildAndRun(project, options) {
  project.mustBuild(PRODUCTION, options);
  return project.node(["dist/main.js"]).output.trim();
}

test("a chain of 20,000 imports builds and runs", (t) => {
  const files = {
    "index.js": `import { value } from "./m/0.js"; console.log(value.depth);`,
    "m/20000.js": "export const value = { depth: 0 };",
  };
  for (let index = 0; index < 20_000; index++) {
    files[`m/${index}.js`] = `import { value } from "./${index + 1}.js"; value.depth++; export { value };`;
  }
  assert.equal(buildAndRun(createProject(t, files)), "20000");
});

test("expressions of 20,000 terms build and run, with either parser", (t) => {
  const chain = (term, operator) => Array(20_000).fill(term).join(operator);
  const project = createProject(t, {
    "index.js": `const n = process.argv.length - 1; console.log(${chain("n", " + ")}, ${chain("n", " && ")}, (${chain('n + ";"', " + ")}).length);`,
  });
  for (const parser of ["oxc", "babel"]) {
    assert.equal(buildAndRun(project, { env: { ...process.env, MYPACK_PARSER: parser } }), "20000 1 40000");
  }
});

test("arrays nested 100,000 deep are refused with the file's name and the limit", (t) => {
  const project = createProject(t, {
    "index.js": `console.log(${"[".repeat(100_000)}${"]".repeat(100_000)});`,
  });
  const { status, output } = project.mypack(PRODUCTION);
  assert.equal(status, 1);
  assert.match(output, /index\.js[^]*more than 10,000 nested brackets/);
});

test("other deep nesting builds or is refused, and never kills the process", (t) => {
  const sources = {
    arrays: `x = ${"[".repeat(9000)}${"]".repeat(9000)};`,
    negations: `x = ${"!".repeat(200_000)}y;`,
    conditions: `x = ${"y ? 1 : ".repeat(60_000)}0;`,
    branches: `${"if (y) z(); else ".repeat(60_000)};`,
    arrows: `x = ${"y => ".repeat(60_000)}0;`,
    calls: `x${"(1, 2)".repeat(100_000)};`,
    keywords: `x = ${"typeof ".repeat(200_000)}y;`,
    loops: `${"while (y) ".repeat(100_000)};`,
    templates: `x = ${"`${".repeat(50_000)}0${"}`".repeat(50_000)};`,
  };
  const files = Object.fromEntries(Object.entries(sources).map(([name, source]) => [`${name}.js`, source]));
  const project = createProject(t, files);
  const { status, output } = project.mypack([
    ...Object.keys(files).map((name) => `./${name}`),
    "--mode",
    "development",
  ]);
  assert.equal(status, 1, output.slice(0, 500));
  assert.match(output, /templates\.js[^]*which is the limit/);
  assert.match(output, /compiled with 1 error/);
});

test(
  "under a limit on address space, the portable parser takes over",
  { skip: process.platform !== "linux" },
  (t) => {
    const project = createProject(t, {
      "index.js": `import { a } from "./a.js"; console.log(a());`,
      "a.js": `export const a = () => 42; // long enough for raw transfer to be tried${".".repeat(100_000)}`,
    });
    const limited = spawnSync(
      "bash",
      ["-c", 'ulimit -v 4000000 && exec "$@"', "bash", process.execPath, BIN, ...PRODUCTION],
      {
        cwd: project.root,
        encoding: "utf8",
      },
    );
    assert.equal(limited.status, 0, limited.stdout + limited.stderr);
    assert.equal(project.node(["dist/main.js"]).stdout, "42\n");
  },
);
