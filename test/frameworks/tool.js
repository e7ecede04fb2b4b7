// Runs the apps of fixtures/frameworks/, whose tools call webpack themselves. Each folder has an install of its own.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { freePort } = require("../serve/dev-server");
const { openPage, serve } = require("../support/browser");
const { BUNDLER, FIXTURES } = require("../support/fixture");
const { BIN, childEnvironment, temporaryFolder } = require("../support/project");
const { assertNoGaps } = require("../support/published-code");
const { waitUntil } = require("../support/wait");
const { lastInFirstOut } = require("../support/watch");

const TIMEOUT_MS = 900_000;
const GREEN = "rgb(0, 128, 0)";

/** No telemetry, no check for updates, no browser window, no daemon. */
const QUIET = {
  BROWSER: "none",
  CI: "true",
  DO_NOT_TRACK: "1",
  GATSBY_FEEDBACK_DISABLED: "1",
  GATSBY_TELEMETRY_DISABLED: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  NG_DISABLE_VERSION_CHECK: "1",
  NO_UPDATE_NOTIFIER: "1",
  NX_DAEMON: "false",
  NX_NO_CLOUD: "true",
  STORYBOOK_DISABLE_TELEMETRY: "1",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
};
const PROXY_VARIABLES = Object.keys(process.env).filter((name) => /_proxy$/i.test(name));
const PRELOADS = ["../support/record-webpack", "./loopback-only"].map((file) => require.resolve(file));

/** Some tools start the `webpack` command, which only leads to `require("webpack")`. */
const LAUNCHER = /node_modules[\\/](webpack-cli[\\/]|webpack[\\/](bin[\\/]|package\.json))/;

/** A copy in which files are hard links where the disk allows it. */
function linkFolder(source, target) {
  fs.mkdirSync(target);
  for (const entry of fs.readdirSync(source, { withFileTypes: true })) {
    const [from, to] = [path.join(source, entry.name), path.join(target, entry.name)];
    if (entry.isDirectory()) linkFolder(from, to);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(from), to);
    else linkFile(from, to);
  }
}

function linkFile(from, to) {
  try {
    fs.linkSync(from, to);
  } catch {
    fs.copyFileSync(from, to);
  }
}

/** A copy of an app with its packages, away from those of this repository. It is removed when test `t` ends. */
class ToolApp {
  constructor(t, name) {
    const source = path.join(FIXTURES, "frameworks", name);
    this.scope = lastInFirstOut(t);
    Object.assign(this, temporaryFolder(this.scope, path.join(os.tmpdir(), `mypack-${name}-`)));
    fs.cpSync(source, this.root, {
      recursive: true,
      filter: (file) => path.basename(file) !== "node_modules",
    });
    linkFolder(path.join(source, "node_modules"), this.resolve("node_modules"));
    for (const log of ["real-webpack", "refused-hosts"]) this.write(`node_modules/${log}.log`, "");
  }

  list(folder) {
    return fs.readdirSync(this.resolve(folder));
  }

  edit(file, from, to) {
    this.write(file, this.read(file).replace(from, to));
  }

  /** Starts a command line as an npm script would, in a process group that ends with the test. */
  start(line, env) {
    const [command, ...words] = line.split(" ");
    const launch = BUNDLER === "mypack" ? [process.execPath, BIN, "exec", command] : [command];
    const child = spawn(launch[0], [...launch.slice(1), ...words], {
      cwd: this.root,
      detached: true,
      env: childEnvironment({
        ...QUIET,
        ...Object.fromEntries(PROXY_VARIABLES.map((name) => [name, undefined])),
        PATH: this.resolve("node_modules/.bin") + path.delimiter + process.env.PATH,
        NODE_OPTIONS: PRELOADS.map((file) => `--require ${JSON.stringify(file)}`).join(" "),
        REAL_WEBPACK_LOG: this.resolve("node_modules/real-webpack.log"),
        REFUSED_HOSTS_LOG: this.resolve("node_modules/refused-hosts.log"),
        ...env,
      }),
    });
    const running = { output: "", hasEnded: false };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (running.output += data));
    const exited = once(child, "exit");
    child.on("close", (status) => Object.assign(running, { status, hasEnded: true }));
    this.scope.after(async () => {
      if (!running.hasEnded) process.kill(-child.pid, "SIGKILL");
      await exited;
    });
    return running;
  }

  /** Runs a command line to its end, and returns what it printed. */
  async build(line, { env, status = 0 } = {}) {
    const running = this.start(line, env);
    await waitUntil(
      () => running.hasEnded,
      () => `the end of ${line}:\n${running.output}`,
      TIMEOUT_MS,
    );
    assert.equal(running.status, status, running.output);
    assert.doesNotMatch(running.output, /nothing-compiled/);
    assert.equal(this.read("node_modules/refused-hosts.log"), "", "it tried to reach the network");
    this.assertBundler();
    return running.output;
  }

  /** Starts a server and waits until it prints `ready`. PORT, in the line and in the environment, is a free port. */
  async serve(line, ready, env) {
    const port = await freePort();
    const running = this.start(line.replace("PORT", port), { HOST: "127.0.0.1", PORT: port, ...env });
    const describe = () => `${ready} in:\n${running.output}`;
    await waitUntil(() => running.hasEnded || ready.test(running.output), describe, TIMEOUT_MS);
    assert.ok(!running.hasEnded, running.output);
    return `http://127.0.0.1:${port}/`;
  }

  assertBundler() {
    const loaded = this.read("node_modules/real-webpack.log").split("\n");
    const bundlerFiles = loaded.filter((file) => file && !LAUNCHER.test(file));
    if (BUNDLER === "mypack") assert.deepEqual(bundlerFiles.slice(0, 3), [], "real webpack was loaded");
    else assert.notDeepEqual(bundlerFiles, []);
  }

  /** Opens a page that cannot leave this machine. A dev server may compile only when it is asked for the page. */
  async open(url) {
    const page = await openPage(this.scope, "about:blank");
    await page.route(
      ({ hostname }) => hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    page.setDefaultTimeout(TIMEOUT_MS / 3);
    await page.goto(url);
    return page;
  }

  async openFolder(folder, route = "") {
    return this.open((await serve(this.scope, this.resolve(folder))) + route);
  }

  /** Makes the button of the page say "Taps", and tells whether the page was reloaded for that. */
  async editCounter(page, file) {
    await page.evaluate(() => (window.isFirstLoad = true));
    this.edit(file, "Clicks:", "Taps:");
    await page.getByRole("button", { name: "Taps" }).waitFor();
    this.assertBundler();
    return { wasReloaded: await page.evaluate(() => !window.isFirstLoad) };
  }
}

/** A button that the server has rendered takes clicks only once its script has run. */
async function clickCounter(page) {
  const button = page.getByRole("button", { name: "Clicks" });
  await button.waitFor();
  const hasCounted = async () => {
    await button.click();
    return (await button.textContent()).trim() !== "Clicks: 0";
  };
  await waitUntil(hasCounted, () => ["a click to count", ...page.problems].join("\n"), TIMEOUT_MS / 3);
  return button;
}

/** Most apps are this page: a coloured heading, and a styled button that counts. */
async function checkCounter(page, headingColor = GREEN) {
  const button = await clickCounter(page);
  assert.match(await button.textContent(), /Clicks: [1-9]/);
  assert.equal(await button.evaluate((element) => getComputedStyle(element).fontSize), "30px");
  const heading = page.getByRole("heading", { level: 1, name: "Counter", exact: true });
  assert.equal(await heading.evaluate((element) => getComputedStyle(element).color), headingColor);
  assert.deepEqual(page.problems, []);
}

function testPublishedCode(name) {
  test(`mypack has all that the packages of ${name} take from webpack`, () => {
    assertNoGaps(path.join(FIXTURES, "frameworks", name));
  });
}

/** Babel may still run a plugin on a file, such as the one that adds polyfills to the entry, but not on most. */
function assertBabelReplaced(stats) {
  const tallies = stats.native.filter(({ tool }) => tool === "babel-loader");
  assert.deepEqual(
    tallies.filter(({ isReplaced }) => !isReplaced),
    [],
  );
  const balance = tallies.reduce((sum, { reason, files }) => sum + (reason ? -files : files), 0);
  assert.ok(balance > 0, JSON.stringify(tallies));
}

module.exports = { GREEN, ToolApp, assertBabelReplaced, checkCounter, clickCounter, testPublishedCode };
