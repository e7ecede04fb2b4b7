import type { MinifyOutcome } from "./minified";
import { type Meanwhile, MinifierProcess } from "./MinifierProcess";
import { isPlainData, type MinifySettings } from "./settings";

/** Code this short needs no other process: overflowing the stack of oxc takes over 10,000 open brackets. */
const HARMLESS_SIZE = 6000;

/** Chooses where code is minified, and recovers when the minifier crashes on it. */
export class Minifier {
  private shared?: MinifierProcess;
  private lastRetry: Promise<unknown> = Promise.resolve();

  /** Starts the other process, which takes about as long as a small build. */
  prepare(): MinifierProcess {
    if (!this.shared || this.shared.hasEnded) this.shared = new MinifierProcess();
    return this.shared;
  }

  close(): void {
    this.shared?.end();
  }

  async minify(content: Buffer, settings: MinifySettings, meanwhile: Meanwhile): Promise<MinifyOutcome> {
    // Terser is JavaScript, so it fails by throwing.
    if (content.length <= HARMLESS_SIZE || !isPlainData(settings)) {
      const { minifyCode } = require("./minify-code") as typeof import("./minify-code");
      return minifyCode(content.toString(), settings);
    }
    const outcome = await this.prepare().minify(content, settings, meanwhile);
    if (!("crash" in outcome)) return outcome;
    // One at a time, since every asset that was in the process when it crashed comes here.
    const retry = this.lastRetry.then(() => retryAlone(content, settings, outcome));
    this.lastRetry = retry;
    return retry;
  }
}

/** A crash in company may have been another asset's fault. */
async function retryAlone(
  content: Buffer,
  settings: MinifySettings,
  crash: MinifyOutcome,
): Promise<MinifyOutcome> {
  const outcome = "hadCompany" in crash && crash.hadCompany ? await minifyAlone(content, settings) : crash;
  if (!("crash" in outcome)) return outcome;
  const partial = await minifyAlone(content, { ...settings, compress: false });
  return "minified" in partial ? { minified: { ...partial.minified, isPartial: true } } : partial;
}

function minifyAlone(content: Buffer, settings: MinifySettings): Promise<MinifyOutcome> {
  const own = new MinifierProcess();
  return own.minify(content, settings).finally(() => own.end());
}
