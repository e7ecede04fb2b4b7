import { availableParallelism } from "node:os";
import v8 from "node:v8";

/** V8's defaults suit servers. A build runs thousands of functions for a short while each, and fills its heap once. */
const FOR_SHORT_RUNS = [
  // The optimizer would spend more time than it saves, and its threads take the cores from the build.
  "--interrupt-budget=450000",
  "--max-inlined-bytecode-size-cumulative=200",
  "--heap-growing-percent=300",
  // A loader's first few syntax trees would be taken for lasting, and all later ones be made in the old generation.
  "--no-allocation-site-pretenuring",
];

/** V8's own values. */
const FOR_REBUILDS = ["--interrupt-budget=67584", "--heap-growing-percent=0"];

/** The names and defaults of V8's flags change between versions. These were measured on that of Node 20. */
const MEASURED_VERSION = "11.";

/** Must run before the code pack is read, since V8 accepts only bytecode that was made under the same flags. */
export function tuneForShortRuns(): void {
  setFlags(FOR_SHORT_RUNS);
  // The helpers of a parallel collection would take the other core from the pool or the minifier.
  if (availableParallelism() <= 2) setFlags(["--no-parallel-scavenge"]);
}

/** Rebuilds run the same functions again and again, in a heap that must not keep growing. */
export function tuneForRebuilds(): void {
  setFlags(FOR_REBUILDS);
}

function setFlags(flags: string[]): void {
  if (!process.versions.v8.startsWith(MEASURED_VERSION)) return;
  for (const flag of flags) v8.setFlagsFromString(flag);
}
