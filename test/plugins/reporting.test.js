const assert = require("node:assert/strict");
const { PassThrough } = require("node:stream");
const { test } = require("node:test");
const { ProgressPlugin, debug } = require("../..");
const { build, createCompiler } = require("../support/build");
const { createProject } = require("../support/project");

const FILES = { "index.js": `import "./a.js";`, "a.js": "" };

function captureStream(properties) {
  const stream = Object.assign(new PassThrough(), properties);
  return { stream, text: () => String(stream.read() ?? "") };
}

test("progress rises from 0 to 1, counts modules, and carries the words of plugins", async () => {
  const reports = [];
  const talking = (compiler) => {
    compiler.hooks.emit.tap("Talking", () => ProgressPlugin.getReporter(compiler)(0, "uploading"));
    compiler.hooks.afterEmit.tap({ name: "Older", context: true }, (context) =>
      context.reportProgress(0, "done"),
    );
  };
  await build(FILES, { plugins: [new ProgressPlugin((...report) => reports.push(report)), talking] });
  const percentages = reports.map(([percentage]) => percentage);
  assert.deepEqual([percentages[0], percentages.at(-1)], [0, 1]);
  assert.deepEqual(
    percentages,
    percentages.toSorted((a, b) => a - b),
  );
  const messages = reports.map(([, ...words]) => words.join("|"));
  assert.ok(messages.includes("building|1/1 entries 2/2 dependencies 2/2 modules"), messages.join("\n"));
  assert.ok(messages.includes("emitting|emit|Talking|uploading"));
  assert.ok(messages.includes("emitting|after emit|Older|done"));
});

test("on a terminal the status line is rewritten in place and erased at the end", async () => {
  const { stream, text } = captureStream({ isTTY: true, columns: 80 });
  await build(FILES, { infrastructureLogging: { stream, progress: true, appendOnly: false } });
  const output = text();
  assert.match(output, /\d+% sealing/);
  assert.ok(!output.includes("\n") && output.endsWith("\r\x1b[2K"));
});

test("a piped build shows progress only with --progress", (t) => {
  const project = createProject(t, { "src/index.js": "" });
  assert.equal(project.mypack(["--mode", "none"]).stderr, "");
  assert.match(
    project.mypack(["--mode", "none", "--progress"]).stderr,
    /^<s> \[webpack\.Progress\] +\d+% building/m,
  );
});

test("the infrastructure logger filters by level, and by name for debugging", () => {
  const { stream, text } = captureStream();
  const { compiler } = createCompiler(FILES, {
    infrastructureLogging: { stream, level: "warn", debug: ["Chatty"] },
  });
  const quiet = compiler.getInfrastructureLogger("Quiet");
  quiet.info("hidden");
  quiet.getChildLogger("part").warn("%s\nlines", "two");
  compiler.getInfrastructureLogger("Chatty").debug("shown");
  assert.equal(text(), "<w> [Quiet/part] two\n<w> lines\n    [Chatty] shown\n");
});

test("ProfilingPlugin writes a trace of the plugins' handlers", async () => {
  const traced = (compiler) => compiler.hooks.emit.tapPromise("Traced", async () => {});
  const { fs } = await build(FILES, {
    plugins: [traced, new debug.ProfilingPlugin({ outputPath: "/traces/build.json" })],
  });
  const events = JSON.parse(fs.readFileSync("/traces/build.json", "utf8"));
  const { ph, cat, args, dur } = events.find(({ name }) => name === "Traced");
  assert.deepEqual([ph, cat, args.hook, dur >= 0], ["X", "Compiler", "emit", true]);
});
