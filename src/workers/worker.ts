// The main file of a worker thread. It runs its tasks one after another.
import { type MessagePort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Message, Reply, Request } from "./messages";
import { type ProcessFacts, adoptProcess } from "./process-facts";

/** Replies travel in batches: each message wakes the main thread, which also works faster on many alike. */
const LONGEST_BATCH_MS = 40;

const { port, preload, facts } = workerData as { port: MessagePort; preload: string[]; facts: ProcessFacts };
const send = (message: Message): void => port.postMessage(message);
const queue: Request[] = [];
let isWorking = false;
let abandon: (reason: Error) => void;

async function run({ id, file, name, input }: Request): Promise<Reply> {
  try {
    const output = await new Promise((resolve, reject) => {
      abandon = reject;
      Promise.resolve(require(file)[name](input)).then(resolve, reject);
    });
    return { id, output };
  } catch (error) {
    return { id, failure: error instanceof Error ? error.message : String(error) };
  }
}

function takeRequest(): Request | undefined {
  if (queue.length === 0) queue.push(...(receiveMessageOnPort(port)?.message ?? []));
  return queue.shift();
}

async function work(): Promise<void> {
  isWorking = true;
  // So that the event loop runs dry if a task waits for nothing.
  port.unref();
  let replies: Reply[] = [];
  let batchStart = performance.now();
  for (let request = takeRequest(); request;) {
    replies.push(await run(request));
    request = takeRequest();
    if (request && performance.now() - batchStart < LONGEST_BATCH_MS) continue;
    send(replies);
    replies = [];
    batchStart = performance.now();
  }
  port.ref();
  isWorking = false;
}

process.on("beforeExit", () => {
  abandon(new Error("the task never answered"));
  // Gives the loop one more turn, after which this may be needed for the next task.
  setImmediate(() => {});
});

function start(): void {
  port.on("message", (requests: Request[]) => {
    queue.push(...requests);
    if (!isWorking) void work();
  });
  for (const file of preload) {
    try {
      require(file);
    } catch {
      // The task that needs the file will meet the error again, and report it.
    }
  }
  send("ready");
}

adoptProcess(facts);
if (process.versions.pnp) void require("../support/yarn").prepareParser().then(start);
else start();
