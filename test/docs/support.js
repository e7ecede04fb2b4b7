// Reads the code blocks of the docs, and runs their commands in a project that has the packages of fixtures/.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const manifest = require("../../package.json");
const { freePort } = require("../serve/dev-server");
const { FIXTURES } = require("../support/fixture");
const { childEnvironment, createProject } = require("../support/project");
const { lastInFirstOut, startMypack } = require("../support/watch");

const ROOT = path.join(__dirname, "../..");
const PAGES = ["", "docs/"].flatMap((folder) =>
  fs.readdirSync(path.join(ROOT, folder)).flatMap((name) => (name.endsWith(".md") ? folder + name : [])),
);

const readPage = (page) => fs.readFileSync(path.join(ROOT, page), "utf8").replaceAll("\r\n", "\n");

/** The page's blocks in order, as `{ page, heading, language, code }`. */
function blocksOf(page) {
  const blocks = [];
  let heading;
  for (const [, title, , language, code] of readPage(page).matchAll(
    /^#+ (.*)|^( *)```(\w*)\n([^]*?)^\2```/gm,
  )) {
    if (title) heading = title;
    else blocks.push({ page, heading, language, code });
  }
  return blocks;
}

/** Packages are linked one by one, so that `mypack` can be among them and caches stay inside the project. */
function createDocsProject(t, files) {
  const scope = lastInFirstOut(t);
  const project = createProject(scope, { "package.json": "{}", ...files });
  const link = (target, name) => fs.symlinkSync(target, project.resolve(`node_modules/${name}`), "junction");
  fs.mkdirSync(project.resolve("node_modules"), { recursive: true });
  link(ROOT, "mypack");
  for (const name of fs.readdirSync(path.join(FIXTURES, "node_modules"))) {
    const isFree = !name.startsWith(".") && !project.exists(`node_modules/${name}`);
    if (isFree) link(path.join(FIXTURES, "node_modules", name), name);
  }
  return { ...project, scope };
}

/** Runs one line of a shell block. Gives its output, or for `serve` the address of the running server. */
async function runLine(project, line, inherited = {}) {
  const words = line
    .replace(/\s+#.*/, "")
    .match(/'[^']*'|\S+/g)
    .map((word) => word.replace(/^'|'$/g, ""));
  const variables = { ...inherited };
  while (/^[A-Z_]+=/.test(words[0])) Object.assign(variables, Object.fromEntries([words.shift().split("=")]));
  const [program, ...args] = words[0] === "npx" ? words.slice(1) : words;
  if (program === "npm") return runNpm(project, args, variables);
  assert.equal(program, "mypack", `no test knows how to run: ${line}`);
  if (args[0] !== "serve") return project.mustBuild(args, { env: childEnvironment(variables) });
  // A later flag wins, which keeps the test off a fixed port and away from the user's browser.
  const overrides = ["--host", "127.0.0.1", "--port", await freePort(), "--no-open"];
  const server = startMypack(project.scope, project.root, [...args, ...overrides], variables);
  await server.waitFor(/compiled successfully/);
  return (await server.waitFor(/http:\/\/127\.0\.0\.1:\d+\//))[0];
}

/** Installing is tested in packaging/install.test.js, and the repository's own scripts run these very tests. */
function runNpm(project, [command, ...args], variables) {
  if (command === "init" || command === "install") {
    for (const name of args.filter((word) => !word.startsWith("-"))) {
      if (name.endsWith(".tgz")) assert.equal(path.basename(name), `mypack-${manifest.version}.tgz`);
      else
        assert.ok(project.exists(`node_modules/${name.replace(/(?<=.)@.*/, "")}`), `fixtures/ lacks ${name}`);
    }
    return "";
  }
  const name = command === "run" ? args[0] : command;
  const script = JSON.parse(project.read("package.json")).scripts?.[name];
  if (script) return runLine(project, script, variables);
  assert.ok(manifest.scripts[name], `there is no script "${name}"`);
  return "";
}

async function runLines(project, code) {
  const results = [];
  for (const line of code.trim().split("\n")) results.push(await runLine(project, line));
  return results;
}

module.exports = { PAGES, ROOT, blocksOf, createDocsProject, readPage, runLine, runLines };
