// With --native, sass-loader must give the stylesheets, maps, warnings, errors and dependencies that it gives without.
const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { FIXTURES } = require("../support/fixture");
const { childEnvironment, createProject } = require("../support/project");

const CORPUS = path.join(FIXTURES, "corpus/node_modules");
/** Each copy of the loader finds the Sass that is installed beside it. */
const LOADERS = {
  sass: path.join(FIXTURES, "node_modules/sass-loader"),
  embedded: path.join(CORPUS, "sass-loader"),
};

const FILES = {
  "src/index.js": 'import "./grid.scss"; import "./page.scss"; import "./old.sass"; import "./wrong.scss";',
  "src/grid.scss": '@import "bootstrap/scss/bootstrap-reboot";',
  "src/page.scss": `@use "theme/colors" with ($brand: teal); @use "./parts"; @use "spacing";
    @warn "mind the gap"; .page { color: colors.$brand; top: spacing.$gap; content: "é😀" }`,
  "src/parts/_index.scss": "@for $n from 1 through 3 { .part-#{$n} { order: $n } }",
  "src/old.sass": '@import "~theme/colors"\n.old\n  width: (10px / 4)\n  color: $brand',
  "src/wrong.scss": '@use "theme/mistake";',
  "design/_colors.scss": "$brand: red !default;",
  "design/_mistake.scss": '@warn "once only"; a { top: $nowhere }',
  "paths/_spacing.scss": "$gap: 4px;",
  // It never closes the compiler, and must end all the same.
  "build.js": `
    const mypack = require(${JSON.stringify(path.join(__dirname, "../.."))});
    const { loader, options } = require("./loader.js");
    const compiler = mypack({
      mode: "development",
      devtool: "source-map",
      cache: false,
      resolve: { alias: { theme: __dirname + "/design" }, modules: [${JSON.stringify(CORPUS)}] },
      module: { rules: [{ test: /\\.s[ac]ss$/, type: "css", loader, options }] },
    });
    compiler.run((error, stats) => {
      if (error) throw error;
      const { errors, warnings, native } = stats.toJson();
      const messagesOf = (list) => list.map(({ moduleName, message }) => moduleName + message).sort();
      const files = [...stats.compilation.fileDependencies].filter((file) => /\\.s[ac]ss$/.test(file)).sort();
      console.log(JSON.stringify({ errors: messagesOf(errors), warnings: messagesOf(warnings), files, native }));
    });`,
};

function buildBothWays(t, loader, options, files) {
  const project = createProject(t, {
    ...FILES,
    ...files,
    "loader.js": `exports.loader = ${JSON.stringify(loader)}; exports.options = ${options};`,
  });
  const [real, { native, ...replaced }] = ["0", "1"].map((MYPACK_NATIVE) => {
    const { status, stdout, output } = project.node(["build.js"], {
      env: childEnvironment({ MYPACK_NATIVE }),
      timeout: 200_000,
    });
    assert.equal(status, 0, output);
    return {
      ...JSON.parse(stdout),
      css: project.read("dist/main.css"),
      map: project.read("dist/main.css.map"),
    };
  });
  assert.deepEqual(replaced, real);
  return { ...real, native: native.map(({ isReplaced, reason, files }) => [isReplaced, reason, files]) };
}

const SETUPS = {
  "sass with the modern API": [LOADERS.sass, '{ sassOptions: { loadPaths: ["paths"] } }', /sass on a thread/],
  "sass with the legacy API": [
    LOADERS.sass,
    '{ api: "legacy", sassOptions: () => ({ includePaths: ["paths"] }) }',
    /sass on a thread/,
  ],
  "sass-embedded": [
    LOADERS.embedded,
    '{ sassOptions: { loadPaths: ["paths"] } }',
    /one sass-embedded process/,
  ],
};
for (const [title, [loader, options, reason]] of Object.entries(SETUPS)) {
  test(`${title} gives the same result`, (t) => {
    const { css, errors, warnings, files, native } = buildBothWays(t, loader, options);
    assert.match(
      css,
      /--bs-blue: #0d6efd;[^]*\.part-3[^]*color: teal;\s+top: 4px;\s+content: "é😀"[^]*width: 2\.5px/,
    );
    assert.match(errors.join(), /Undefined variable[^]*_mistake\.scss 1:/);
    assert.match(warnings.join(), /mind the gap/);
    assert.ok(files.some((file) => file.endsWith("_spacing.scss")));
    assert.equal(native.length, 1);
    assert.equal(native[0][0], true);
    assert.match(native[0][1], reason);
  });
}

test("an importer of the user's leaves sass as it is", (t) => {
  const importer =
    '{ canonicalize: (url) => new URL("own:" + url), load: async () => ({ contents: "a { top: 1px }", syntax: "scss" }) }';
  const files = { "src/index.js": 'import "./page.scss";', "src/page.scss": '@use "anything";' };
  const { css, native } = buildBothWays(
    t,
    LOADERS.sass,
    `{ sassOptions: { importers: [${importer}] } }`,
    files,
  );
  assert.match(css, /top: 1px/);
  assert.deepEqual(native, [[false, "the option sassOptions.importers", 1]]);
});
