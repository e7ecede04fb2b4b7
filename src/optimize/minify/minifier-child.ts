// The program of the process that MinifierProcess starts.
import { isAscii, isUtf8, transcode } from "node:buffer";
import { readFileSync, readSync } from "node:fs";
import type { Minified } from "./minified";
import type { MinifyAnswer, MinifyRequest } from "./MinifierProcess";
import { loadOxc, minifyCode } from "./minify-code";
import { findHazards } from "./oxc/hazards";

// A last guard against an oxc that never ends, at hundreds of times what it needs: 0.1 s for a megabyte. The code
// that is known to stall it is kept from it beforehand. The limit is on processor time, not on the clock.
const SECONDS_FOR_ANY_INPUT = 120;
const SECONDS_PER_MEGABYTE = 30;

const WARM_UP_ROUNDS = 3;
const PAUSE_FOR_THE_OPTIMIZER_MS = 30;

let hasHadRequest = false;
let allowedSeconds = 0;
let running = 0;

const secondsUsed = () => process.cpuUsage().user / 1e6;

/** `process.exit` would wait for the native threads. */
const die = () => process.kill(process.pid, "SIGKILL");

function readInput(length: number): Buffer {
  const input = Buffer.allocUnsafe(length);
  for (let filled = 0; filled < length;) {
    const count = readSync(0, input, filled, length - filled, null);
    if (count === 0) die();
    filled += count;
  }
  return input;
}

/** The same as `toString()`, which is four times slower on megabytes of text with one letter beyond ASCII. */
function decode(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString("latin1");
  const canTranscode = process.versions.icu !== undefined && isUtf8(bytes);
  return canTranscode ? transcode(bytes, "utf8", "utf16le").toString("utf16le") : bytes.toString();
}

/** Resolves once the message is out, since work on this thread would hold it up. */
function send(answer: MinifyAnswer): Promise<void> {
  return new Promise((resolve) => process.send!(answer, () => resolve()));
}

process.on("disconnect", die);

process.on("message", (message: MinifyRequest | "warm up") => {
  if (message === "warm up") warmUp(WARM_UP_ROUNDS);
  else void minify(message);
});

/** Scans real code that is at hand, and gives way to the first request. */
function warmUp(rounds: number): void {
  if (rounds === 0 || hasHadRequest) return;
  try {
    findHazards(readFileSync(require.resolve("@babel/parser"), "utf8"), false);
    setTimeout(warmUp, PAUSE_FOR_THE_OPTIMIZER_MS, rounds - 1);
  } catch {
    // The first asset is merely slower.
  }
}

async function minify({ id, length, settings }: MinifyRequest): Promise<void> {
  hasHadRequest = true;
  if (running++ === 0) allowedSeconds = secondsUsed() + SECONDS_FOR_ANY_INPUT;
  allowedSeconds += (SECONDS_PER_MEGABYTE * length) / 1e6;
  let sentDraft: Minified | undefined;
  const outcome = await minifyCode(decode(readInput(length)), settings, {
    onDraft: (draft) => send({ id, draft: (sentDraft = draft) }),
    onTerser: () => (allowedSeconds = Infinity),
  });
  running--;
  await send({ id, outcome: "minified" in outcome && outcome.minified === sentDraft ? "draft" : outcome });
}

setInterval(() => running > 0 && secondsUsed() > allowedSeconds && die(), 250);

// Loaded now, while the bundler is still at work.
loadOxc();
