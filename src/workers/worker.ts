// The main file of a worker thread.
import { workerData, type MessagePort } from "node:worker_threads";
import type { Reply, Request } from "./messages";

const { port, preload } = workerData as { port: MessagePort; preload: string[] };
const reply = (message: Reply): void => port.postMessage(message);

port.on("message", async ({ id, file, name, input }: Request) => {
  try {
    reply({ id, output: await require(file)[name](input) });
  } catch (error) {
    reply({ id, failure: error instanceof Error ? error.message : String(error) });
  }
});

for (const file of preload) require(file);
reply("ready");
