// An app with real loaders and plugins, into which a package manager installs the packed mypack.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { ROOT, TOOLS, ensurePnpm, ensureYarn, npm } = require("../../scripts/platforms/tools");
const { childEnvironment, createProject } = require("../support/project");
const { devDependencies: FIXTURE_VERSIONS } = require("../../fixtures/package.json");

const PACKAGES = [
  "@babel/core",
  "babel-loader",
  "css-loader",
  "html-webpack-plugin",
  "mini-css-extract-plugin",
  "webpack-cli",
  "webpack-dev-server",
];

/** How each one is started, and how a manifest tells it to give every package the same `webpack`. */
const MANAGERS = {
  npm: {
    command: () => ["npm"],
    install: ["install", "--prefer-offline", "--no-audit", "--no-fund"],
    exec: ["exec", "--no", "--"],
    override: () => ({ overrides: { webpack: "$webpack" } }),
  },
  pnpm: {
    command: () => ["node", ensurePnpm()],
    install: [
      "install",
      "--prefer-offline",
      "--no-frozen-lockfile",
      `--store-dir=${path.join(TOOLS, "pnpm-store")}`,
    ],
    exec: ["exec"],
    override: () => ({ pnpm: { overrides: { webpack: "$webpack" } } }),
  },
  pnp: {
    command: () => ["node", ensureYarn()],
    install: ["install"],
    exec: ["exec"],
    override: (source) => ({ resolutions: { webpack: source } }),
  },
};

const DEPTH = 1100;

const FILES = {
  "yarn.lock": "",
  "base/package.json": '{ "name": "base", "version": "1.0.0", "exports": { "./jsx": "./configs/jsx.json" } }',
  "base/configs/jsx.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "String" } }',
  "tsconfig.json": '{ "extends": "base/jsx" }',
  "src/index.js": `import "./style.css";
    import "../deep.ts";
    import { tag } from "./tag.tsx";
    import isNumber from "is-number";
    function aLongFunctionName() { return Math.random() < 2; }
    import("./lazy.js").then(({ word }) => console.log(GREETING, word, tag, isNumber(1), aLongFunctionName()));`,
  // Large enough for the minifier to start its own process, and too deep to parse on the main thread.
  "deep.ts": `enum Kind { Deep } globalThis.deep = ${"[".repeat(DEPTH)}"${"text ".repeat(2000)}"${"]".repeat(DEPTH)};`,
  "src/lazy.js": 'export const word = "lazy";',
  "src/tag.tsx": "enum Kind { Tag } export const tag: string = Kind.Tag || <tag />;",
  "src/style.css": ".word { color: red }",
  "shared.cjs": `const Html = require("html-webpack-plugin");
    const CssExtract = require("mini-css-extract-plugin");
    module.exports = (webpack) => ({
      mode: "production",
      target: "node",
      output: { clean: true },
      module: { rules: [
        { test: /\\.js$/, include: __dirname + "/src", loader: "babel-loader" },
        { test: /\\.css$/, use: [CssExtract.loader, "css-loader"] },
      ] },
      plugins: [new Html(), new CssExtract(), new webpack.DefinePlugin({ GREETING: '"Hello"' })],
    });`,
  "webpack.config.js": 'module.exports = require("./shared.cjs")(require("webpack"));',
};

function environment(node) {
  const isOurs = (name) => /^npm_(package|lifecycle|config_local_prefix)/.test(name);
  const inherited = Object.entries(childEnvironment()).filter(([name]) => !isOurs(name));
  return {
    ...Object.fromEntries(inherited),
    PATH: [path.dirname(node), process.env.PATH].join(path.delimiter),
    MYPACK_DISK_CACHE: "false",
    YARN_GLOBAL_FOLDER: path.join(TOOLS, "yarn-store"),
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
  };
}

/** `name` is the one that mypack is installed under. */
function installApp(t, managerName, name) {
  const manager = MANAGERS[managerName];
  const app = createProject(t, FILES);
  const pack = (folder) => `file:${app.resolve(npm(["pack", folder], app.root).trim().split("\n").at(-1))}`;
  const source = pack(ROOT);
  const devDependencies = {
    ...Object.fromEntries(PACKAGES.map((library) => [library, FIXTURE_VERSIONS[library]])),
    "is-number": "7.0.0",
    base: pack("./base"),
    [name]: source,
  };
  const override = name === "webpack" ? manager.override(source) : {};
  app.write("package.json", JSON.stringify({ name: "app", private: true, devDependencies, ...override }));

  const [program, ...start] = manager.command();
  const settings = (node = process.execPath) => ({ cwd: app.root, env: environment(node) });
  const mustRun = (words, options) => {
    const { status, stdout, stderr } = spawnSync(program, [...start, ...words], {
      ...options,
      encoding: "utf8",
    });
    assert.equal(status, 0, stdout + stderr);
    return stdout + stderr;
  };
  const registry = { YARN_NPM_REGISTRY_SERVER: npm(["config", "get", "registry"], app.root).trim() };
  mustRun(manager.install, { cwd: app.root, env: { ...settings().env, ...registry } });
  return {
    ...app,
    /** Runs a command as a script of the app would, and returns what it printed. */
    exec: (words, node) => mustRun([...manager.exec, ...words], settings(node)),
    /** The arguments for `spawn` that do the same. */
    spawnArguments: (words, node) => [program, [...start, ...manager.exec, ...words], settings(node)],
  };
}

module.exports = { MANAGERS, installApp };
