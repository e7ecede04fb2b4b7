import { join } from "node:path";
import { pureCacheOf } from "../../cache/pure-cache";
import type { Compiler } from "../../compiler/Compiler";
import { fingerprint } from "../../support/hash";
import type { Task } from "../../workers/messages";
import { anyThread } from "../../workers/pool";
import { needsLargeStack } from "../javascript/parse/nesting";
import type { Compiled, TransformJob, TransformProblem } from "./transform";

const TASK: Task = { file: join(__dirname, "transform.js"), name: "transform" };

/** Takes the result from the disk cache, or compiles on a thread whose stack is large enough. */
export async function compileCached(
  compiler: Compiler,
  job: TransformJob,
): Promise<Compiled | TransformProblem> {
  const cache = pureCacheOf(compiler);
  const key = cache.enabled ? fingerprint(JSON.stringify({ ...job, text: "" }) + job.text) : "";
  const known = cache.get<Compiled>("typescript", key);
  if (known) return known;
  const outcome =
    (needsLargeStack(job.text, true) ? undefined : compileHere(job)) ??
    (await anyThread(TASK).run<Compiled | TransformProblem>(TASK, job));
  if ("code" in outcome) cache.set("typescript", key, outcome);
  return outcome;
}

/** Gives nothing if the tree is too deep for this thread's stack. */
function compileHere(job: TransformJob): Compiled | TransformProblem | undefined {
  try {
    return (require("./transform") as typeof import("./transform")).transform(job);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
