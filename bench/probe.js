// Preloaded into every measured process.
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");

if (isMainThread) {
  process.on("exit", () => {
    fs.appendFileSync(
      process.env.BENCH_MEMORY_LOG,
      `${process.pid} ${process.resourceUsage().maxRSS * 1024}\n`,
    );
  });
}
