import * as path from "node:path";
import type { Codec } from "../../cache/PackStore";
import { pureCacheOf, type PureCache } from "../../cache/pure-cache";
import type { Compilation } from "../../compiler/Compilation";
import { workerFailed } from "../../diagnostics/catalogue/javascript";
import { toError } from "../../diagnostics/WebpackError";
import { fingerprint } from "../../support/hash";
import type { Task } from "../../workers/messages";
import { anyThread, findThreadForText, startThreads, threadCount } from "../../workers/pool";
import type { Thread } from "../../workers/Thread";
import { analyze } from "./analyze/analyze";
import type { ModuleFacts } from "./analyze/facts";
import { parseFacts, stringifyFacts } from "./analyze/facts-json";
import type { AnalysisJob, AnalysisOutcome } from "./analyze/in-worker";
import type { AnalysisSettings, LiveAnalysis } from "./analyze/settings";
import { SourceSyntaxError } from "./parse/ast";
import { needsLargeStack } from "./parse/nesting";

const CACHE_KIND = "analysis";
/** The cache holds the JSON of the facts, as a worker has written it. */
const CODEC: Codec<Buffer> = { encode: (bytes) => bytes, decode: (bytes) => bytes };
const TASK: Task = { file: path.join(__dirname, "analyze/in-worker.js"), name: "analyzeInWorker" };

/** Threads start once this many characters have missed the cache: a smaller build would not repay them. */
const THREADS_PAY_FROM = 2_500_000;
/** Or sooner, once the build has shown that it is large and that the cache does not cover it. */
const LARGE_BUILD = { modules: 250, analysedLength: 20_000 };

/** For a build that is known to be large before its first module is analysed. */
export function startAnalysisThreads({ options }: Compilation): void {
  const parser = path.join(__dirname, `parse/with-${options.mypack.parser === "babel" ? "babel" : "oxc"}.js`);
  startThreads(threadCount(options.mypack), TASK, [parser]);
}

/** Gets the facts of sources under one set of settings: from the cache, from a worker, or by analysing them here. */
export class FactFinder {
  private readonly settingsHash: string;
  private readonly cache: PureCache;
  private readonly threads: number;
  private readonly countModules: () => number;
  /** By key. A second module with the same text waits for the same answer. */
  private readonly underWay = new Map<string, Promise<ModuleFacts>>();
  private readonly briefedThreads = new WeakSet<Thread>();
  private analysedLength = 0;

  constructor(
    readonly settings: AnalysisSettings,
    { compiler, options, modules }: Compilation,
  ) {
    this.settingsHash = fingerprint(
      JSON.stringify(settings, (_key, value) => (value instanceof RegExp ? String(value) : value)),
    );
    this.cache = pureCacheOf(compiler);
    this.threads = threadCount(options.mypack);
    this.countModules = () => modules.size;
  }

  /** Throws, or rejects with, a SourceSyntaxError. Only with `mayWait` can the answer be a promise. */
  find(
    source: string,
    sourceHash: string,
    live: LiveAnalysis,
    mayWait: boolean,
  ): ModuleFacts | Promise<ModuleFacts> {
    const key = this.cache.enabled ? this.settingsHash + sourceHash : undefined;
    const cached = key && this.cache.get(CACHE_KIND, key, CODEC);
    if (cached) return parseFacts(cached.toString());
    const awaited = key && mayWait && this.underWay.get(key);
    if (awaited) return awaited;
    const thread =
      (mayWait && this.findFreeThread(source)) || (needsLargeStack(source, mayWait) && anyThread(TASK));
    if (thread) {
      const facts = this.analyzeOn(thread, source, key);
      if (key) this.underWay.set(key, facts);
      return facts;
    }
    try {
      return this.analyzeHere(source, live, key);
    } catch (error) {
      if (mayWait && error instanceof RangeError) return this.analyzeOn(anyThread(TASK), source, key);
      throw error;
    }
  }

  private findFreeThread(source: string): Thread | undefined {
    if (this.threads === 0) return undefined;
    const length = (this.analysedLength += source.length);
    const hasManyModules = length >= LARGE_BUILD.analysedLength && this.countModules() >= LARGE_BUILD.modules;
    if (!hasManyModules && length < THREADS_PAY_FROM) return findThreadForText(TASK);
    startThreads(this.threads, TASK);
    return findThreadForText();
  }

  private analyzeHere(source: string, live: LiveAnalysis, key: string | undefined): ModuleFacts {
    let isPure = true;
    const computeDefinition = (name: string): string => {
      isPure = false;
      return live.computeDefinition!(name);
    };
    const facts = analyze(source, this.settings, { ...live, computeDefinition });
    if (key && isPure) this.cache.set(CACHE_KIND, key, Buffer.from(stringifyFacts(facts)), CODEC);
    return facts;
  }

  private async analyzeOn(thread: Thread, source: string, key: string | undefined): Promise<ModuleFacts> {
    const settings = this.briefedThreads.has(thread) ? undefined : this.settings;
    this.briefedThreads.add(thread);
    const job: AnalysisJob = { source, settings, settingsHash: this.settingsHash };
    const outcome = await thread
      .runInBatch<AnalysisOutcome>(TASK, job, source.length)
      .catch((error: Error) => {
        throw toError(workerFailed(error.message));
      });
    if ("refusal" in outcome) throw toError(outcome.refusal);
    if ("syntaxError" in outcome) throw new SourceSyntaxError(outcome.syntaxError, outcome.range);
    if (key) this.cache.set(CACHE_KIND, key, Buffer.from(outcome.json), CODEC);
    return parseFacts(outcome.json);
  }
}
