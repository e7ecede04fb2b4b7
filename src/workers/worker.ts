// The main file of a worker thread. It runs its tasks one after another.
import { type MessagePort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Message, Reply, Request } from "./messages";

/** Replies travel in batches: each message wakes the main thread, which also works faster on many alike. */
const LONGEST_BATCH_MS = 40;

const { port, preload } = workerData as { port: MessagePort; preload: string[] };
const send = (message: Message): void => port.postMessage(message);
const queue: Request[] = [];
let isWorking = false;

async function run({ id, file, name, input }: Request): Promise<Reply> {
  try {
    return { id, output: await require(file)[name](input) };
  } catch (error) {
    return { id, failure: error instanceof Error ? error.message : String(error) };
  }
}

function takeRequest(): Request | undefined {
  return queue.shift() ?? receiveMessageOnPort(port)?.message;
}

async function work(): Promise<void> {
  isWorking = true;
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
  isWorking = false;
}

port.on("message", (request: Request) => {
  queue.push(request);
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
