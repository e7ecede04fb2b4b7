const assert = require("node:assert/strict");
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { createProject } = require("../support/project");

const ROOT = path.join(__dirname, "../..");
const NOT_IN_A_CLONE = [".git", "dist", "node_modules"];
const NOT_NEEDED_TO_BUILD = ["bench", "fixtures", "test"];

const APP = {
  "package.json": '{ "private": true }',
  "src/index.js": 'import { greet } from "./greet.js"; import("./who.js").then(({ who }) => greet(who));',
  "src/greet.js": "export const greet = (who) => console.log(GREETING, who);",
  "src/who.js": 'export const who = "world";',
  "webpack.config.js": `const { DefinePlugin } = require("webpack");
    module.exports = { mode: "production", target: "node", plugins: [new DefinePlugin({ GREETING: "'Hello'" })] };`,
};

/** Runs a command as a user would: without what `npm test` has put into the environment about this project. */
function run(command, cwd) {
  const isOurs = (name) =>
    /^(npm_(package|lifecycle|config_local_prefix)|NODE_TEST_CONTEXT$|GIT_)/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
  return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
}

/** Packing rebuilds dist/, which other tests are using, so it happens in a copy. */
function copySources(t) {
  const { root } = createProject(t, {});
  const skipped = [...NOT_IN_A_CLONE, ...NOT_NEEDED_TO_BUILD];
  fs.cpSync(ROOT, root, { recursive: true, filter: (file) => !skipped.includes(path.relative(ROOT, file)) });
  return root;
}

function installAndBundle(t, source) {
  const app = createProject(t, APP);
  run(`npm install --save-dev --prefer-offline --no-audit "${source}"`, app.root);
  assert.equal(app.exists("node_modules/webpack"), false);
  run("npx --no mypack", app.root);
  assert.equal(app.node(["dist/main.js"]).output, "Hello world\n");

  const imported = app.node([
    "-e",
    'import("mypack").then((m) => console.log(m.default === require("mypack")))',
  ]);
  assert.equal(imported.output, "true\n");
  const { types } = JSON.parse(app.read("node_modules/mypack/package.json"));
  assert.ok(app.exists(path.join("node_modules/mypack", types)), "the types are in the package");
}

test("installed from the tarball of npm pack, npx mypack bundles an app", (t) => {
  const sources = copySources(t);
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(sources, "node_modules"), "junction");
  const tarball = run("npm pack", sources).split("\n").at(-1);
  installAndBundle(t, path.join(sources, tarball));
});

test("installed from a git URL, npx mypack bundles an app", (t) => {
  const sources = copySources(t);
  run("git init --quiet && git add --all", sources);
  run("git -c user.name=test -c user.email=test@localhost commit --quiet --no-gpg-sign -m sources", sources);
  installAndBundle(t, `git+${pathToFileURL(sources)}`);
});
