const { spawn } = require("node:child_process");
const { on, once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { BUNDLERS } = require("./bundlers");
const { ChildMemory } = require("./ChildMemory");

const PROBE = path.join(__dirname, "probe.js");

/** One run of a bundler's command line in a project. */
class BundlerProcess {
  constructor(project, bundler, { mode, cache = false, watch = false }) {
    const args = [...BUNDLERS[bundler], "--config", "webpack.config.js", "--mode", mode];
    args.push("--env", `bundler=${bundler}`);
    if (cache) args.push("--env", "cache");
    if (watch) args.push("--watch", "--env", "report");

    this.memoryLog = path.join(project.root, "../memory.log");
    fs.writeFileSync(this.memoryLog, "");
    const nodeOptions = `${process.env.NODE_OPTIONS ?? ""} --require ${JSON.stringify(PROBE)}`;
    this.output = "";
    this.startTime = performance.now();
    this.child = spawn(process.execPath, watch ? ["--expose-gc", ...args] : args, {
      cwd: project.root,
      env: { ...process.env, NODE_OPTIONS: nodeOptions, BENCH_MEMORY_LOG: this.memoryLog },
      stdio: watch ? ["ignore", "pipe", "pipe", "ipc"] : ["ignore", "pipe", "pipe"],
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.on("data", (text) => (this.output = (this.output + text).slice(-4000)));
    }
    this.childMemory = new ChildMemory(this.child.pid);
    this.messages = on(this.child, "message", { close: ["close"] });
    this.closed = once(this.child, "close");
  }

  /** Waits for the end. Memory is the sum of the peaks of the process and of its child processes. */
  async finish() {
    const [status, signal] = await this.closed;
    const seconds = (performance.now() - this.startTime) / 1000;
    const ofChildren = this.childMemory.stop();
    if (status !== 0) throw new Error(`ended with ${signal ?? status}\n${this.output}`);
    const [, own] = new RegExp(`^${this.child.pid} (\\d+)`, "m").exec(
      fs.readFileSync(this.memoryLog, "utf8"),
    );
    return { seconds, memory: Number(own) + ofChildren };
  }

  async nextMessage(isWanted) {
    for (;;) {
      const { done, value: [message] = [] } = await this.messages.next();
      if (done || message.failed) throw new Error(`failed while watching\n${this.output}`);
      if (isWanted(message)) return message;
    }
  }

  /** Waits for the end of a watched build that began at `time` or later. */
  builtSince(time) {
    return this.nextMessage((message) => message.startedAt >= time);
  }

  async heapAfterCollection() {
    this.child.send("heap");
    return (await this.nextMessage((message) => "heap" in message)).heap;
  }

  stopWatching() {
    if (this.child.connected) this.child.send("exit");
  }
}

module.exports = { BundlerProcess };
