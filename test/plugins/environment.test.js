const assert = require("node:assert/strict");
const { test } = require("node:test");
const { EnvironmentPlugin } = require("../..");
const { expandReferences, parseDotenv } = require("../../dist/plugins/define/DotenvPlugin");
const { build, run } = require("../support/build");

function setVariable(t, name, value) {
  process.env[name] = value;
  t.after(() => delete process.env[name]);
}

test("EnvironmentPlugin takes the environment first, then the default", async (t) => {
  setVariable(t, "MYPACK_TEST_SET", "from the shell");
  const files = {
    "index.js": "export default [process.env.MYPACK_TEST_SET, import.meta.env.MYPACK_TEST_UNSET];",
  };
  const plugins = [new EnvironmentPlugin({ MYPACK_TEST_SET: "default", MYPACK_TEST_UNSET: false })];
  assert.deepEqual((await run(files, { plugins })).default, ["from the shell", false]);
});

test("a variable with neither a value nor a default is an error", async () => {
  const { errors } = await build(
    { "index.js": "" },
    { plugins: [new EnvironmentPlugin(["MYPACK_TEST_UNSET"])] },
  );
  assert.match(errors.join(), /needs the environment variable MYPACK_TEST_UNSET/);
});

test("dotenv exposes prefixed variables: later files win, and the shell wins over all", async (t) => {
  setVariable(t, "WEBPACK_SHELL", "shell");
  const files = {
    ".env":
      "SECRET=hunter2\nHOST=example.test\nWEBPACK_LEVEL=base\nWEBPACK_SHELL=file\nWEBPACK_URL=https://${HOST}/$WEBPACK_LEVEL",
    ".env.development": "WEBPACK_LEVEL=development",
    ".env.production": "WEBPACK_LEVEL=production",
    "index.js":
      "export default [process.env.WEBPACK_URL, import.meta.env.WEBPACK_SHELL, process.env.SECRET];",
  };
  const result = await build(files, { dotenv: true });
  assert.deepEqual(result.load().default, ["https://example.test/development", "shell", undefined]);
  assert.doesNotMatch(result.read("main.js"), /hunter2/);
  assert.ok(result.compilation.fileDependencies.has("/project/.env"));
  assert.ok(result.compilation.missingDependencies.has("/project/.env.local"));
});

test(".env files are read as people write them", () => {
  const text = `\uFEFFexport A = one # note\r\n# B=no\rC="two\\nlines # kept"\nD='raw\\n'\nE="spans\nlines"\nF=\n`;
  assert.deepEqual(Object.fromEntries(parseDotenv(text)), {
    A: "one",
    C: "two\nlines # kept",
    D: "raw\\n",
    E: "spans\nlines",
    F: "",
  });
});

test("references expand as in a shell", () => {
  const expand = (value) => expandReferences(value, (name) => ({ SET: "set", EMPTY: "" })[name]);
  assert.equal(expand("$SET ${SET} \\$SET ${NONE}|"), "set set $SET |");
  assert.equal(expand("${EMPTY:-a} ${EMPTY-b}| ${NONE:-${SET}} ${SET:+c} ${EMPTY:+d}|"), "a | set c |");
});
