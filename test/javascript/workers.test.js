const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { Volume, createFsFromVolume } = require("memfs");
const mypack = require("../..");
const { MODES, build, buildCleanly, run } = require("../support/build");

const WORKER = {
  "worker.js":
    'import { parentPort } from "worker_threads"; import("./lazy.js").then(({ text }) => parentPort.postMessage(text));',
  "lazy.js": 'export const text = "from the worker";',
};

/** Workers need real files. */
function execute(t, result, entry) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "mypack-worker-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  for (const name of result.assetNames) fs.writeFileSync(path.join(folder, name), result.read(name));
  return execFileSync(process.execPath, [path.join(folder, entry)], { encoding: "utf8" });
}

for (const mode of MODES) {
  for (const isModule of [false, true]) {
    test(`a worker runs and loads its own chunks (${mode}, ${isModule ? "module" : "script"})`, async (t) => {
      const source = `import { Worker as Thread } from "node:worker_threads";
        const print = (text) => console.log(text);
        new Thread(new URL("./worker.js", import.meta.url)).on("message", print);
        new Thread(new URL("./worker.js", import.meta.url), { type: "module" }).on("message", print);`;
      const output = isModule ? { module: true, library: { type: "module" } } : {};
      const result = await buildCleanly(
        { "index.js": source, ...WORKER },
        { mode, target: "node20", output },
      );
      assert.equal(result.assetNames.length, 3);
      assert.equal(execute(t, result, isModule ? "main.mjs" : "main.js"), "from the worker\n".repeat(2));
    });
  }
}

test("the worker option says which calls start workers, and their type follows the output", async () => {
  const source = `const pool = { add: (...operands) => operands }; const options = { type: "module", name: "n" };
    export const started = [pool.add(/* webpackChunkName: "job" */ new URL("./lazy.js", import.meta.url), options),
      pool.add(new URL("./lazy.js", import.meta.url), { type: "module", name: "named" })];`;
  const { started } = await run(
    { "index.js": source, ...WORKER },
    { module: { parser: { javascript: { worker: ["*pool.add()", "..."] } } } },
  );
  assert.deepEqual(
    started.map(([url, options]) => [path.basename(url.pathname), options]),
    [
      ["job.js", { type: undefined, name: "n" }],
      ["named.js", { type: undefined, name: "named" }],
    ],
  );
});

test("a worker's runtime is named alike in every checkout", async () => {
  const runtimesIn = async (context) => {
    const compiler = mypack({ mode: "development", context, entry: "./index.js", cache: false });
    const files = { "index.js": "new Worker(new URL(import.meta.url));" };
    compiler.inputFileSystem = compiler.outputFileSystem = createFsFromVolume(
      Volume.fromJSON(files, context),
    );
    const stats = await new Promise((resolve, reject) =>
      compiler.run((error, done) => (error ? reject(error) : resolve(done))),
    );
    assert.deepEqual(stats.compilation.errors, []);
    return [...stats.compilation.chunks].map((chunk) => chunk.runtime);
  };
  const runtimes = await runtimesIn(path.resolve("/one"));
  assert.equal(new Set(runtimes).size, 2);
  assert.deepEqual(await runtimesIn(path.resolve("/some/other")), runtimes);
});

test("new URL() and import.meta.resolve() emit the files that are used", async () => {
  const source = `import { used } from "./urls.js"; import { URL } from "node:url";
    export const urls = (name) => [used, new URL(\`./icons/\${name}.svg\`, import.meta.url), import.meta.resolve("./icons/a.svg"),
      new URL(/* webpackIgnore: true */ "./runtime.txt", import.meta.url), new URL("./sub/", import.meta.url)].map(String);`;
  const files = {
    "index.js": source,
    "urls.js":
      'export const used = new URL("used.txt", import.meta.url), unused = new URL("./unused.txt", import.meta.url);',
    "used.txt": "1",
    "unused.txt": "2",
    "icons/a.svg": "<svg/>",
  };
  const result = await build(files, { mode: "production", output: { assetModuleFilename: "[name][ext]" } });
  assert.deepEqual(result.assetNames, ["a.svg", "main.js", "used.txt"]);
  assert.deepEqual(
    result
      .load()
      .urls("a")
      .map((url) => url.split("/dist/")[1]),
    ["used.txt", "a.svg", "a.svg", "runtime.txt", "sub/"],
  );
});

test("module output names an asset by a literal, unless the public path is set at run time", async () => {
  const outputOf = async (other) => {
    const files = {
      "index.js": 'import "./other.js"; export default new URL("./a.txt", import.meta.url);',
      "other.js": other,
      "a.txt": "",
    };
    const output = {
      module: true,
      library: { type: "module" },
      publicPath: "auto",
      filename: "js/main.mjs",
      assetModuleFilename: "[name][ext]",
    };
    return (await build(files, { mode: "production", output })).read("js/main.mjs");
  };
  assert.match(await outputOf(""), /new URL\(["`]\.\.\/a\.txt["`],import\.meta\.url\)/);
  assert.doesNotMatch(await outputOf('export {}; __webpack_public_path__ = "/cdn/";'), /\.\.\/a\.txt/);
});

test("a script that names an asset stays a script", async () => {
  const files = { "index.js": 'module.exports = new URL("./a.txt", import.meta.url).protocol;', "a.txt": "" };
  assert.equal(await run(files), "file:");
});

test("a hint on a URL adds a link as soon as its module runs", async (t) => {
  const links = [];
  globalThis.document = {
    createElement: () => ({}),
    getElementsByTagName: () => links,
    head: { appendChild: (link) => links.push(link) },
  };
  t.after(() => delete globalThis.document);
  const files = {
    "index.js":
      'export const later = () => new URL(/* webpackPreload: true */ "./a.woff2", import.meta.url);',
    "a.woff2": "",
  };
  const { later } = await run(files);
  assert.deepEqual(links, [{ rel: "preload", as: "font", href: later().href, crossOrigin: "anonymous" }]);
  const urlHints = [{ test: (request) => request.endsWith(".png"), prefetch: true, media: "print" }];
  const source =
    'export const urls = [new URL("./a.png", import.meta.url), new URL("./a.txt", import.meta.url)];';
  const { urls } = await run(
    { "index.js": source, "a.png": "", "a.txt": "" },
    { module: { parser: { javascript: { urlHints } } } },
  );
  assert.deepEqual(links.slice(1), [{ rel: "prefetch", as: "image", media: "print", href: urls[0].href }]);
});
