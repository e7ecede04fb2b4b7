const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES } = require("../support/build");
const { createProject } = require("../support/project");
const { buildForWeb, buildStyles } = require("./support");

const EXPORT_ALL = 'import * as names from "./a.module.css"; export default { ...names };';

function buildModule(css, { files, parser, generator, ...config } = {}, build = buildStyles) {
  return build(
    { "index.js": EXPORT_ALL, "a.module.css": css, ...files },
    {
      optimization: { minimize: false },
      module: {
        parser: { "css/auto": { ...parser } },
        generator: {
          "css/auto": { localIdentName: "x-[local]", ...generator },
          "css/module": { localIdentName: "y-[local]" },
        },
      },
      ...config,
    },
  );
}

test("classes and ids are local unless they are marked global", async () => {
  const { css, load } = await buildModule(
    String.raw`.a:not(.b, #c) > a[href=".pdf"], :global(.g) .sm\:w {} :global .h .i :local(.j), .k:global .l {}`,
  );
  assert.equal(
    css(),
    String.raw`.x-a:not(.x-b, #x-c) > a[href=".pdf"], .g .x-sm\:w {} .h .i .x-j, .x-k .l {}`,
  );
  assert.deepEqual(Object.keys(load().default).sort(), ["a", "b", "c", "j", "k", "sm:w"]);
});

for (const mode of MODES) {
  test(`composes and values cross files in ${mode}`, async () => {
    const { css, load } = await buildModule(
      `@value brand as main from "./theme.css"; @value gap: 2px;
       .base { margin: gap } .button { composes: base; composes: round from "./theme.css", g from global; color: main }
       :export { border: gap solid main }`,
      { mode, files: { "theme.css": "@value brand: red; .flat {} .round { composes: flat }" } },
    );
    assert.equal(css(), ".y-flat {} .y-round { } .x-base { margin: 2px } .x-button { color: red }");
    assert.deepEqual(load().default, {
      main: "red",
      gap: "2px",
      base: "x-base",
      button: "x-button x-base y-round y-flat g",
      border: "2px solid red",
    });
  });
}

test("other names are local where the file declares them", async () => {
  const source = `a { animation: spin 1s ease, fade 2s; --own: 1; top: var(--own, var(--theme));
    grid-template: [full-start] "head" 1fr; grid-area: head-start; container: side / size }
    @keyframes spin { 50.5% { top: 0 } } @keyframes :global(fade) {} @container side (width > 1px) {}`;
  const { css } = await buildModule(source);
  assert.equal(
    css(),
    "a { animation: x-spin 1s ease, fade 2s; --x-own: 1; top: var(--x-own, var(--theme)); " +
      'grid-template: [x-full-start] "x-head" 1fr; grid-area: x-head-start; container: x-side / size } ' +
      "@keyframes x-spin { 50.5% { top: 0 } } @keyframes fade {} @container x-side (width > 1px) {}",
  );
  const parser = { animation: false, dashedIdents: false, grid: false, container: false };
  assert.doesNotMatch((await buildModule(source, { parser })).css(), /x-/);
});

test("exportsConvention and namedExports shape the exports", async () => {
  const { load } = await buildModule(".big-red_box {}", {
    files: { "index.js": 'import names from "./a.module.css"; export default { ...names };' },
    parser: { namedExports: false },
    generator: { exportsConvention: "camel-case" },
  });
  assert.deepEqual(load().default, { "big-red_box": "x-big-red_box", bigRedBox: "x-big-red_box" });
});

test("unused names stay out of the script", async () => {
  const files = { "index.js": 'export { used } from "./a.module.css";' };
  const { read, load } = await buildModule(".used {} .spare {}", { mode: "production", files });
  assert.equal(load().used, "x-used");
  assert.doesNotMatch(read("main.js"), /spare/);
});

test("mistakes in modules are reported", async () => {
  const { errors, warnings } = await buildModule(
    '.a b { composes: c } .d { composes: buton from "./b.module.css" } body { top: 0 }',
    { files: { "b.module.css": ".button {}" }, parser: { pure: true } },
    buildForWeb,
  );
  assert.equal(errors.length, 2);
  assert.match(errors.join(), /single local class/);
  assert.match(errors.join(), /not pure/);
  assert.match(warnings.join(), /"buton" is not defined in \.\/b\.module\.css[^]*Did you mean "button"/);
});

test("names are the same in another checkout and on the server, which gets no stylesheet", (t) => {
  const files = {
    "src/index.js": 'import { a } from "./a.module.css"; console.log(a);',
    "src/a.module.css": ".a { top: 0 }",
  };
  const [browser, server] = ["web", "node"].map((target) => {
    const project = createProject(t, files);
    assert.equal(project.mypack(["--mode", "production", "--target", target]).status, 0);
    return project;
  });
  const name = server.node(["dist/main.js"]).stdout.trim();
  assert.match(name, /^[\w-]{6,7}$/);
  assert.equal(browser.read("dist/main.css"), `.${name}{top:0}`);
  assert.equal(server.exists("dist/main.css"), false);
});
