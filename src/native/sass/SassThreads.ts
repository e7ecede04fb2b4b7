/** Threads that each run one copy of the project's `sass`. They wait for importers, so the common pool cannot lend its own. */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";
import type { FromThread, ImporterAnswer, ImporterCall, SassJob, SassOutput } from "./messages";

interface Task {
  job: SassJob;
  answer(call: ImporterCall): Promise<unknown>;
  finish(output: SassOutput | undefined): void;
}

const MOST_THREADS = Math.min(4, Math.max(1, availableParallelism() - 1));
/** A thread takes about a second to load Sass, in which another compiles about so many stylesheets. */
const TASKS_WORTH_A_THREAD = 20;

export class SassThreads {
  private readonly waiting: Task[] = [];
  private readonly idle = new Set<SassThread>();
  private count = 0;

  constructor(private readonly file: string) {}

  /** Gives nothing if the compile fails, or the thread does. */
  compile(job: SassJob, answer: Task["answer"]): Promise<SassOutput | undefined> {
    return new Promise((finish) => {
      this.waiting.push({ job, answer, finish });
      const [idle] = this.idle;
      const isWorthStarting =
        this.count < MOST_THREADS && this.waiting.length > this.count * TASKS_WORTH_A_THREAD;
      if (idle || isWorthStarting) void this.work(idle ?? this.start());
    });
  }

  private start(): SassThread {
    this.count++;
    return new SassThread(this.file);
  }

  private async work(thread: SassThread): Promise<void> {
    this.idle.delete(thread);
    for (let task = this.waiting.shift(); task; task = this.waiting.shift())
      task.finish(await thread.run(task));
    this.idle.add(thread);
  }
}

class SassThread {
  private readonly worker: Worker;
  private readonly channel = new MessageChannel();
  private readonly signal = new Int32Array(new SharedArrayBuffer(4));
  private task?: Task;
  private hasEnded = false;

  constructor(file: string) {
    const { port2: answers } = this.channel;
    this.worker = new Worker(join(__dirname, "sass-worker.js"), {
      workerData: { file, answers, signal: this.signal },
      transferList: [answers],
    });
    this.worker.on("message", (message: FromThread) =>
      "call" in message ? void this.reply(message.call) : this.task!.finish(message.output),
    );
    const end = () => {
      this.hasEnded = true;
      this.task?.finish(undefined);
    };
    this.worker.on("error", end).on("exit", end);
  }

  async run(task: Task): Promise<SassOutput | undefined> {
    if (this.hasEnded) return undefined;
    this.worker.ref();
    const output = await new Promise<SassOutput | undefined>((finish) => {
      this.task = { ...task, finish };
      this.worker.postMessage(task.job);
    });
    this.task = undefined;
    this.worker.unref();
    return output;
  }

  private async reply(call: ImporterCall): Promise<void> {
    const post = (answer: ImporterAnswer) => this.channel.port1.postMessage(answer);
    try {
      post({ value: await this.task!.answer(call) });
    } catch {
      post({ hasFailed: true });
    }
    Atomics.store(this.signal, 0, 1);
    Atomics.notify(this.signal, 0);
  }
}
