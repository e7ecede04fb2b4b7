import type { ChildProcess } from "node:child_process";
import * as path from "node:path";
import type { MinifyOutcome } from "./minified";
import type { MinifySettings } from "./settings";

export interface MinifyRequest {
  id: number;
  /** Of the code, which follows on the standard input: a message would be copied several times on its way. */
  length: number;
  settings: MinifySettings;
}

/** A failure to write means that the child has ended, which is reported by itself. */
function ignore(): void {}

/**
 * Minifies in another process. Native code that overflows its stack takes its whole process with it, and no scan
 * can tell in advance which input will do that, since the minifier itself nests flat code as it inlines.
 */
export class MinifierProcess {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (outcome: MinifyOutcome) => void>();
  private nextId = 0;
  hasEnded = false;

  constructor() {
    const { fork } = require("node:child_process") as typeof import("node:child_process");
    // The child takes none of the user's preloads, but under Yarn Plug'n'Play it finds no package without Yarn's.
    const preloads = process.versions.pnp ? ["--require", require.resolve("pnpapi")] : [];
    this.child = fork(path.join(__dirname, "minifier-child.js"), {
      // The flag lets it check the syntax of an ES module.
      execArgv: ["--experimental-vm-modules", ...preloads],
      env: { ...process.env, NODE_OPTIONS: "" },
      serialization: "advanced",
      stdio: ["pipe", "ignore", "ignore", "ipc"],
    });
    this.child.on("message", ({ id, outcome }: { id: number; outcome: MinifyOutcome }) =>
      this.answer(id, outcome),
    );
    this.child.stdin?.on("error", ignore);
    this.child.on("error", (error) => this.failAll(error.message));
    this.child.on("exit", (code, signal) => this.failAll(signal ?? `exit code ${code}`));
    this.holdEventLoop();
  }

  /** `onSent` is called once the child has all of the input: until then, work on this thread would hold it up. */
  minify(content: Buffer, settings: MinifySettings, onSent?: () => void): Promise<MinifyOutcome> {
    return new Promise((resolve) => {
      const request: MinifyRequest = { id: this.nextId++, length: content.length, settings };
      this.waiting.set(request.id, resolve);
      this.holdEventLoop();
      if (!this.child.connected) return;
      this.child.send(request, ignore);
      this.child.stdin!.write(content, () => onSent?.());
    });
  }

  end(): void {
    this.hasEnded = true;
    this.child.kill();
  }

  private answer(id: number, outcome: MinifyOutcome): void {
    this.waiting.get(id)?.(outcome);
    this.waiting.delete(id);
    this.holdEventLoop();
  }

  private failAll(reason: string): void {
    this.hasEnded = true;
    const hadCompany = this.waiting.size > 1;
    for (const id of this.waiting.keys()) this.answer(id, { crash: reason, hadCompany });
  }

  /** An idle child must not keep the bundler from exiting. */
  private holdEventLoop(): void {
    const method = this.waiting.size > 0 ? "ref" : "unref";
    this.child[method]();
    this.child.channel?.[method]();
  }
}
