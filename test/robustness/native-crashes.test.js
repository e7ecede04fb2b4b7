// Input on which a native library would end the whole process.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { resultOf } = require("./support");
const { MODES } = require("../support/build");

const nest = (opening, inside, closing, depth) => opening.repeat(depth) + inside + closing.repeat(depth);

test("a function of 20,000 chained constants only has its names shortened, and runs", (t) => {
  const steps = Array.from({ length: 20_000 }, (_, index) => `const step${index + 1} = step${index} + 1;`);
  const project = createProject(t, {
    "src/index.js": `globalThis.climb = function (step0) {\n${steps.join("\n")}\nreturn step20000;\n};
      console.log(globalThis.climb(5));`,
  });
  assert.doesNotMatch(project.mustBuild(["--mode", "production"]), /partly-minified|minifier-crashed/);
  assert.doesNotMatch(project.read("dist/main.js"), /step/);
  assert.equal(resultOf(project), 20_005);
});

test("TypeScript and JSX nested 100,000 deep are refused, and a long expression builds", (t) => {
  const project = createProject(t, {
    "arrays.ts": `const x: unknown = ${nest("[", "", "]", 100_000)};`,
    "elements.tsx": `x = ${nest("<a>", "", "</a>", 100_000)};`,
    "sum.ts": `const n: number = process.argv.length - 1; console.log(${Array(20_000).fill("n").join(" + ")});`,
  });
  const { status, output } = project.mypack(["./arrays.ts", "./elements.tsx", "--mode", "development"]);
  assert.equal(status, 1, output.slice(0, 500));
  assert.match(output, /arrays\.ts.*\n.*10,000 nested brackets, which is the limit/);
  assert.match(output, /elements\.tsx.*\n.*250,000 operators in one expression, which is the limit/);
  project.mustBuild(["./sum.ts", "--mode", "development"]);
  assert.equal(resultOf(project), 20_000);
});

test("a stylesheet of any depth is minified", (t) => {
  const rule = `a { width: ${nest("calc(", "1px", ")", 100_000)} }`;
  const project = createProject(t, {
    "deep.css": rule,
    "shallow.css": `a::after { content: "${"(".repeat(1000)}" } /* ${"{".repeat(1000)} */`,
    "webpack.config.js": `module.exports = {
      entry: { deep: "./deep.css", shallow: "./shallow.css" },
      experiments: { css: true },
      performance: false,
    };`,
  });
  project.mustBuild(["--mode", "production", "--fail-on-warnings"]);
  assert.equal(project.read("dist/deep.css"), rule.replaceAll(" ", ""));
  assert.match(project.read("dist/shallow.css"), /^a::?after\{content:"\(+"\}\s*$/);
});

test("JSON and stylesheets nested 100,000 deep are refused with the limit, and 1,000 levels build", (t) => {
  const project = createProject(t, {
    "src/index.js":
      'import "./deep.css"; console.log(JSON.stringify(JSON.stringify(require("./deep.json"))));',
    "src/deep.json": nest("[", "", "]", 100_000),
    "src/deep.css": nest("a{", "", "}", 100_000),
  });
  for (const mode of MODES) {
    const { status, output } = project.mypack(["--mode", mode, "--stats", "verbose"]);
    assert.equal(status, 1, output.slice(0, 500));
    assert.match(output, /ERROR in .*deep\.json.*\n.*1,000 nested brackets, which is the limit/);
    assert.match(output, /ERROR in .*deep\.css.*\n.*1,000 nested brackets, which is the limit/);
  }
  project.write("src/deep.json", nest("[", "", "]", 1000));
  project.write("src/deep.css", nest("a{", "", "}", 1000));
  project.mustBuild(["--mode", "production"]);
  assert.equal(resultOf(project).length, 2000);
});

test("text that looks like code neither hides deep nesting nor counts as it", (t) => {
  const deep = `y = ${nest("[", "", "]", 100_000)};`;
  const refused = {
    "quote.js": `x = /'/; ${deep} z = /'/;`,
    "comment.js": `x = /[/*]/; ${deep} /* */`,
    "template.js": `x = \`//\${1}'\`; ${deep}\n`,
    "return.js": `// A comment\r${deep}\r\n`,
    "closing.js": `y = ${nest("[`]`,", "", "]", 100_000)};`,
    "labels.js": `${Array.from({ length: 300_000 }, (_, index) => `l${index}:`).join("")};`,
    "choices.js": `x = ${nest("a ? ", "1", " : 2", 300_000)};`,
  };
  const project = createProject(t, {
    ...refused,
    "text.js": `console.log(\`${"(".repeat(20_000)}\`.length + /${"\\(".repeat(20_000)}/.source.length);`,
    "lines.js": `let sum = 0\n${"sum += [1].length\n".repeat(70_000)}console.log(sum)`,
  });
  const entries = Object.keys(refused).map((name) => `./${name}`);
  const { status, output } = project.mypack([...entries, "--mode", "development"]);
  assert.equal(status, 1, output.slice(0, 500));
  for (const entry of entries) assert.ok(output.includes(`${entry} [nested-too-deeply]`), entry);
  project.mustBuild(["./text.js", "./lines.js", "--mode", "development"]);
  assert.equal(project.node(["dist/main.js"]).stdout, "60000\n70000\n");
});
