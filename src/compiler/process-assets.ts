// The `processAssets` hook: its `additionalAssets` option, and the older hooks that are stages of it.
import { AsyncSeriesHook, SyncHook, type FullTap } from "tapable";
import { AssetStage, type Assets } from "../graph/asset";
import type { Chunk } from "../graph/Chunk";
import { awaitCallback, settle, type Callback } from "../support/callbacks";
import type { Compilation } from "./Compilation";

export interface AssetTapOptions {
  /** Runs the tap, or this function, again for assets that are added after it. */
  additionalAssets?: boolean | ((...args: never[]) => unknown);
}

type AssetTap = FullTap & AssetTapOptions;
type ProcessAssetsHook = AsyncSeriesHook<[Assets], AssetTapOptions>;

export function createAssetHooks(compilation: Compilation) {
  const processAssets: ProcessAssetsHook = new AsyncSeriesHook(["assets"]);
  const afterProcessAssets = new SyncHook<[Assets]>(["assets"]);
  const processAdditionalAssets = new AsyncSeriesHook<[Assets]>(["assets"]);
  const lateAssets = new LateAssets(compilation, processAdditionalAssets);
  processAssets.intercept({
    call: () => lateAssets.reset(),
    register: (tap) => lateAssets.follow(tap),
  });
  const chunks = (): [Set<Chunk>] => [compilation.chunks];
  return {
    processAssets,
    processAdditionalAssets,
    afterProcessAssets,
    optimizeAssets: processAssets,
    afterOptimizeAssets: afterProcessAssets,
    additionalAssets: asStage<[]>(processAssets, AssetStage.ADDITIONAL, () => []),
    additionalChunkAssets: asStage(processAssets, AssetStage.ADDITIONAL, chunks),
    optimizeChunkAssets: asStage(processAssets, AssetStage.OPTIMIZE, chunks),
    afterOptimizeChunkAssets: asStage(processAssets, AssetStage.OPTIMIZE + 1, chunks),
  };
}

/** After each tap, hands the assets that it added to the earlier taps that asked for them. */
class LateAssets {
  private subscribers: { run(assets: Assets): Promise<unknown>; seen: Set<string> }[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly publicHook: AsyncSeriesHook<[Assets]>,
  ) {}

  reset(): void {
    this.subscribers = [];
    if (this.publicHook.isUsed()) this.subscribe((assets) => this.publicHook.promise(assets));
  }

  follow(tap: AssetTap): FullTap {
    const { additionalAssets, type, fn } = tap;
    const runAndFollow = async (assets: Assets): Promise<void> => {
      // If `additionalAssets` is a function, it also gets the assets that the tap itself adds.
      if (typeof additionalAssets === "function") {
        this.subscribe((added) => invoke(type, additionalAssets, added));
      }
      await invoke(type, fn, assets);
      if (additionalAssets === true) this.subscribe((added) => invoke(type, fn, added));
      await this.deliver();
    };
    return {
      ...tap,
      type: "async",
      fn: (assets: Assets, done: Callback) => settle(runAndFollow(assets), done),
    };
  }

  private subscribe(run: (assets: Assets) => Promise<unknown>): void {
    this.subscribers.push({ run, seen: new Set(Object.keys(this.compilation.assets)) });
  }

  private async deliver(): Promise<void> {
    for (let delivered = true; delivered;) {
      delivered = false;
      for (const subscriber of this.subscribers) {
        const added = Object.entries(this.compilation.assets).filter(([name]) => !subscriber.seen.has(name));
        if (added.length === 0) continue;
        await subscriber.run(Object.fromEntries(added));
        // A tap is not given its own additions, or it might never finish.
        subscriber.seen = new Set(Object.keys(this.compilation.assets));
        delivered = true;
      }
    }
  }
}

async function invoke(type: FullTap["type"], fn: Function, assets: Assets): Promise<unknown> {
  return type === "async" ? awaitCallback((done) => fn(assets, done)) : fn(assets);
}

function asStage<Args extends unknown[]>(hook: ProcessAssetsHook, stage: number, argumentsOf: () => Args) {
  type Name = string | { name: string };
  const optionsOf = (name: Name) => ({ ...(typeof name === "string" ? { name } : name), stage });
  return {
    tap: (name: Name, fn: (...args: Args) => void) => hook.tap(optionsOf(name), () => fn(...argumentsOf())),
    tapAsync: (name: Name, fn: (...args: [...Args, Callback]) => void) =>
      hook.tapAsync(optionsOf(name), (_assets, done) => fn(...argumentsOf(), done as Callback)),
    tapPromise: (name: Name, fn: (...args: Args) => Promise<void>) =>
      hook.tapPromise(optionsOf(name), () => fn(...argumentsOf())),
  };
}
