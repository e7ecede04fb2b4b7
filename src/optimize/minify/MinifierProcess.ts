import type { ChildProcess } from "node:child_process";
import * as path from "node:path";
import type { Minified, MinifyOutcome } from "./minified";
import type { MinifySettings } from "./settings";

export interface MinifyRequest {
  id: number;
  /** Of the code, which follows on the standard input: a message would be copied several times on its way. */
  length: number;
  settings: MinifySettings;
}

/** The outcome "draft" says that the last draft is the result. */
export type MinifyAnswer = { id: number; draft: Minified } | { id: number; outcome: MinifyOutcome | "draft" };

/** Work that the caller can do while the other process does its own. */
export interface Meanwhile {
  /** The child has all of the input. Until then, work on this thread would hold it up. */
  onSent?(): void;
  /** The child is checking this result. */
  onDraft?(draft: Minified): void;
}

interface Job extends Meanwhile {
  resolve(outcome: MinifyOutcome): void;
  draft?: Minified;
}

/** Has glibc take large blocks as huge pages. Faulting in small ones takes a fifth of the time for a large asset. */
const LARGE_PAGES = "glibc.malloc.hugetlb=1";

/** A failure to write means that the child has ended, which is reported by itself. */
function ignore(): void {}

/**
 * Minifies in another process. Native code that overflows its stack takes its whole process with it, and no scan
 * can tell in advance which input will do that, since the minifier itself nests flat code as it inlines.
 */
export class MinifierProcess {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, Job>();
  private nextId = 0;
  hasEnded = false;

  constructor() {
    const { fork } = require("node:child_process") as typeof import("node:child_process");
    // The child takes none of the user's preloads, but under Yarn Plug'n'Play it finds no package without Yarn's.
    const preloads = process.versions.pnp ? ["--require", require.resolve("pnpapi")] : [];
    this.child = fork(path.join(__dirname, "minifier-child.js"), {
      // The flag lets it check the syntax of an ES module.
      execArgv: ["--experimental-vm-modules", ...preloads],
      env: { GLIBC_TUNABLES: LARGE_PAGES, ...process.env, NODE_OPTIONS: "" },
      serialization: "advanced",
      stdio: ["pipe", "ignore", "ignore", "ipc"],
    });
    this.child.on("message", (answer: MinifyAnswer) => this.receive(answer));
    this.child.stdin?.on("error", ignore);
    this.child.on("error", (error) => this.failAll(error.message));
    this.child.on("exit", (code, signal) => this.failAll(signal ?? `exit code ${code}`));
    this.holdEventLoop();
  }

  minify(content: Buffer, settings: MinifySettings, meanwhile: Meanwhile = {}): Promise<MinifyOutcome> {
    return new Promise((resolve) => {
      const request: MinifyRequest = { id: this.nextId++, length: content.length, settings };
      this.waiting.set(request.id, { ...meanwhile, resolve });
      this.holdEventLoop();
      if (!this.child.connected) return;
      this.child.send(request, ignore);
      this.child.stdin!.write(content, () => meanwhile.onSent?.());
    });
  }

  /** Has the idle child bring its scan up to speed, which otherwise takes longer than oxc on a few megabytes. */
  warmUp(): void {
    if (this.child.connected) this.child.send("warm up", ignore);
  }

  end(): void {
    this.hasEnded = true;
    this.child.kill();
  }

  private receive(answer: MinifyAnswer): void {
    const job = this.waiting.get(answer.id);
    if (!job) return;
    if ("draft" in answer) {
      job.draft = answer.draft;
      job.onDraft?.(answer.draft);
    } else this.answer(answer.id, answer.outcome === "draft" ? { minified: job.draft! } : answer.outcome);
  }

  private answer(id: number, outcome: MinifyOutcome): void {
    this.waiting.get(id)?.resolve(outcome);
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
