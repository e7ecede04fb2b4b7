// An option that no code reads must be in UNSUPPORTED_OPTIONS, so that setting it gives a warning.
// An option counts as read when its name occurs in the compiled code outside src/config and the messages.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { UNSUPPORTED_OPTIONS } = require("../../dist/config/unsupported");
const { listOptions, loadDescribedOptions } = require("../../scripts/option-descriptions");
const { build } = require("../support/build");

const DIST = path.join(__dirname, "../../dist");
const NOT_READERS = /^(config|diagnostics[\\/]catalogue)[\\/]/;

/** Options that are honoured although the code does not name them, each with the way in which it is. */
const HONOURED_OTHERWISE = [
  [/(^|\.)resolve(Loader)?\./, "handed to enhanced-resolve"],
  [/^watchOptions\.followSymlinks$/, "handed to watchpack"],
  [/\.(expr|unknown)Context[A-Z]\w+$|\.(import|reexport)ExportsPresence$/, "read by a computed name"],
  [/^output\.environment\./, "each says what the output may use, and none that it must"],
  [
    /^(output\.library(Target|Export)|optimization\.noEmitOnErrors|recordsPath)$/,
    "normalized into another option",
  ],
  [/^experiments\.(futureDefaults|outputModule|a?syncWebAssembly|(defer|source)Import)$/, "sets defaults"],
  [/\.(c|memoryC)acheUnaffected$/, "unaffected modules are always kept"],
  [/^cache\.allowCollectingMemory$/, "it permits, and asks for nothing"],
  [/\.globOptions\.followSymlinks$/, "only its default is accepted"],
  [/^experiments\.backCompat$/, "the members of webpack 4 are always there, and cost nothing"],
];

function wordsInCode() {
  const files = fs
    .readdirSync(DIST, { recursive: true })
    .filter((name) => name.endsWith(".js") && !NOT_READERS.test(name));
  const code = files.map((name) => fs.readFileSync(path.join(DIST, name), "utf8")).join("\n");
  return new Set(code.replace(/^\s*(\/\*\*[^]*?\*\/|\/\/.*)/gm, "").match(/[\w$]+/g));
}

function isReported(option) {
  const keys = option.replaceAll("[]", "").split(".");
  return UNSUPPORTED_OPTIONS.some((unsupported) =>
    unsupported.path.split(".").every((key, index) => key === "*" || key === keys[index]),
  );
}

test("every option is read, or reported as not honoured", () => {
  const words = wordsInCode();
  const unread = listOptions(loadDescribedOptions().configuration.configuration)
    .map((option) => option.path)
    .filter((option) => !words.has(option.split(/[./]/).at(-1)) && !isReported(option));
  assert.deepEqual(
    unread.filter((option) => !HONOURED_OTHERWISE.some(([pattern]) => pattern.test(option))),
    [],
  );
  const needless = HONOURED_OTHERWISE.filter(([pattern]) => !unread.some((option) => pattern.test(option)));
  assert.deepEqual(needless, []);
});

test("an option that is not honoured warns only of a value that asks for what is missing", async () => {
  const warningsFor = async (config) => (await build({ "index.js": "" }, config)).warnings;
  assert.deepEqual(
    await warningsFor({ optimization: { portableRecords: true }, snapshot: { resolve: { hash: true } } }),
    [],
  );
  const warnings = await warningsFor({
    optimization: { portableRecords: false },
    snapshot: { resolve: { timestamp: true } },
  });
  assert.deepEqual(warnings.map((text) => /the option (\S+):/.exec(text)[1]).sort(), [
    "optimization.portableRecords",
    "snapshot.resolve",
  ]);
});
