const fs = require("node:fs");

const SAMPLE_EVERY_MS = 50;

/** Follows the child processes of a bundler, which may be killed without a word. It needs Linux's /proc. */
class ChildMemory {
  constructor(pid) {
    this.peaks = new Map();
    this.timer = setInterval(() => this.sample(pid), SAMPLE_EVERY_MS);
  }

  sample(parent) {
    for (const pid of read(`/proc/${parent}/task/${parent}/children`).split(" ").filter(Boolean)) {
      const kibibytes = /^VmHWM:\s*(\d+)/m.exec(read(`/proc/${pid}/status`))?.[1];
      // Between fork and exec a child shows its parent's memory, so the last reading counts, not the largest.
      if (kibibytes) this.peaks.set(pid, kibibytes * 1024);
      this.sample(pid);
    }
  }

  /** The sum of their peaks, in bytes. */
  stop() {
    clearInterval(this.timer);
    return [...this.peaks.values()].reduce((sum, peak) => sum + peak, 0);
  }
}

function read(file) {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

module.exports = { ChildMemory };
