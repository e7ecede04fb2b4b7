import v8 from "node:v8";

/**
 * A build runs thousands of functions for a short while each. V8's optimizer, tuned for servers, then spends more
 * time than it saves, and its threads take the cores from the build. docs/performance.md has the effect.
 */
const FOR_SHORT_RUNS = ["--no-turbo-inlining", "--interrupt-budget=300000", "--heap-growing-percent=300"];
const DEFAULTS = ["--turbo-inlining", "--interrupt-budget=67584", "--heap-growing-percent=0"];

/** The names and defaults of V8's flags change between versions. These were measured on that of Node 20. */
const MEASURED_VERSION = "11.";

/** Must run before the code pack is read, since V8 accepts only bytecode that was made under the same flags. */
export function tuneForShortRuns(): void {
  setFlags(FOR_SHORT_RUNS);
}

/** Rebuilds run the same functions again and again, which is what the defaults are for. */
export function tuneForRebuilds(): void {
  setFlags(DEFAULTS);
}

function setFlags(flags: string[]): void {
  if (!process.versions.v8.startsWith(MEASURED_VERSION)) return;
  for (const flag of flags) v8.setFlagsFromString(flag);
}
