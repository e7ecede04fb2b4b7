// Preloaded into every measured process, and into the processes that it starts.
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");

if (isMainThread) {
  process.on("exit", () => {
    fs.appendFileSync(process.env.BENCH_MEMORY_LOG, `${process.resourceUsage().maxRSS * 1024}\n`);
  });
}
