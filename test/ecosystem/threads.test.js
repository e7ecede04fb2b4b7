// The real portable loaders give the same bytes on a worker thread as on the main one.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { BUNDLER, Fixture } = require("../support/fixture");

// Under `--native` some of these loaders would not run at all.
delete process.env.MYPACK_NATIVE;

const COUNT = 150;
const numbers = Array.from({ length: COUNT }, (_, index) => index);

const RULES = {
  babel: { loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] } },
  esbuild: { loader: "esbuild-loader", options: { target: "es2020" } },
  swc: { loader: "swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } },
  ts: { loader: "ts-loader", options: { transpileOnly: true } },
};

/** Counts the results that come from workers. The main thread slows down until there is one. */
const configWith = (rule) => `
  const { Thread } = require(${JSON.stringify(require.resolve("../../dist/workers/Thread"))});
  const { run } = Thread.prototype;
  let fromWorkers = 0;
  Thread.prototype.run = async function (...parameters) {
    const outcome = await run.apply(this, parameters);
    if (outcome?.content) fromWorkers++;
    return outcome;
  };
  module.exports = ({ threads }) => ({
    entry: "./src/index.ts",
    devtool: "source-map",
    mypack: { threads: Number(threads), diskCache: false },
    resolve: { extensions: [".ts"] },
    module: { rules: [{ test: /\\.ts$/, ...${JSON.stringify(rule)} }] },
    plugins: [(compiler) => {
      const pause = () => threads > 0 && !fromWorkers && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
      compiler.hooks.compilation.tap("test", ({ hooks }) => hooks.succeedModule.tap("test", pause));
      compiler.hooks.done.tap("test", () => console.log("used a worker:", fromWorkers > 0));
    }],
  });`;

for (const [name, rule] of Object.entries(RULES)) {
  test(`${name}-loader runs in the pool`, { skip: BUNDLER !== "mypack" }, async (t) => {
    const imports = numbers.map((index) => `import n${index} from "./n${index}";`);
    const app = new Fixture(t, "apps/threads", {
      ...Object.fromEntries(
        numbers.map((index) => [`src/n${index}.ts`, `export default ${index} as number;`]),
      ),
      "src/index.ts": `${imports.join("\n")}\nconsole.log(${numbers.map((index) => `n${index}`).join(" + ")});`,
      "webpack.config.js": configWith(rule),
    });
    const build = async (threads) => {
      const output = await app.build({ mode: "development", args: ["--env", `threads=${threads}`] });
      assert.match(output, new RegExp(`used a worker: ${threads > 0}`));
      return [app.read("dist/main.js"), app.read("dist/main.js.map")];
    };
    assert.deepEqual(await build(1), await build(0));
    assert.equal(await app.print("dist/main.js"), String((COUNT * (COUNT - 1)) / 2));
  });
}
