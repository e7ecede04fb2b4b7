import * as path from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import type { Message, Reply, Request, Task } from "./messages";
import { describeProcess } from "./process-facts";

/** Only address space until it is used. It lets a thread parse code that is too deep for the main stack. */
const STACK_SIZE_MB = 512;

/** Each message wakes the thread, so small tasks travel together, up to this many characters of input. */
const BATCH_LENGTH = 64_000;

interface Waiting {
  length: number;
  resolve(output: never): void;
  reject(error: Error): void;
}

/** One worker thread. It keeps the process alive only while it has work. */
export class Thread {
  isReady = false;
  isDead = false;
  /** Set by work that only threads do. Work that the main thread can do would only delay it. */
  isReserved = false;
  /** The characters of input in the batched tasks that it has not answered yet. */
  queuedLength = 0;
  /** The files of the tasks that it has loaded, and may have brought up to speed. */
  readonly loadedFiles: Set<string>;
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly waiting = new Map<number, Waiting>();
  private batch: Request[] = [];
  private batchLength = 0;
  private nextId = 0;

  /** `preload` lists modules to load before the thread reports that it is ready. */
  constructor(preload: string[]) {
    this.loadedFiles = new Set(preload);
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(path.join(__dirname, "worker.js"), {
      workerData: { port: port2, preload, facts: describeProcess() },
      transferList: [port2],
      resourceLimits: { stackSizeMb: STACK_SIZE_MB },
    });
    worker.on("error", (error) => this.fail(error));
    worker.on("exit", (code) => this.fail(new Error(`the worker thread exited with code ${code}`)));
    worker.unref();
    this.port = port1.on("message", (message: Message) => this.receive(message));
    this.port.unref();
    this.worker = worker;
  }

  get backlog(): number {
    return this.waiting.size;
  }

  run<Output>(task: Task, input: unknown): Promise<Output> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.port.postMessage([{ ...task, id, input }] satisfies Request[]);
      this.expect(id, task, { length: 0, resolve, reject });
    });
  }

  /** For a task on `length` characters of text. `input` is copied later, so it must be plain data that stays as it is. */
  runInBatch<Output>(task: Task, input: unknown, length: number): Promise<Output> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.expect(id, task, { length, resolve, reject });
      if (this.batch.length === 0) queueMicrotask(() => this.sendBatch());
      this.batch.push({ file: task.file, name: task.name, id, input });
      this.batchLength += length;
      if (this.batchLength >= BATCH_LENGTH) this.sendBatch();
    });
  }

  /** Takes the replies that have arrived. A busy build may not return to the event loop for a long time. */
  poll(): void {
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port)) {
      this.receive(next.message);
    }
  }

  private expect(id: number, task: Task, waiting: Waiting): void {
    if (this.waiting.size === 0) this.worker.ref();
    this.waiting.set(id, waiting);
    this.queuedLength += waiting.length;
    this.loadedFiles.add(task.file);
  }

  private sendBatch(): void {
    if (this.batch.length > 0) this.port.postMessage(this.batch);
    this.batch = [];
    this.batchLength = 0;
  }

  private receive(message: Message): void {
    if (message === "ready") this.isReady = true;
    else for (const reply of message) this.answer(reply);
  }

  private answer(reply: Reply): void {
    const waiting = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    this.queuedLength -= waiting?.length ?? 0;
    if (this.waiting.size === 0) this.worker.unref();
    if ("failure" in reply) waiting?.reject(new Error(reply.failure));
    else waiting?.resolve(reply.output as never);
  }

  private fail(error: Error): void {
    this.poll();
    this.isDead = true;
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }
}
