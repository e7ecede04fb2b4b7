import path from "node:path";
import { AsyncSeriesHook, MultiHook, SyncHook } from "tapable";
import type { ResolvedOptions, WatchOptions } from "../config/types";
import { alreadyRunning } from "../diagnostics/catalogue/compiler";
import { circularConfigDependency, unknownConfigDependency } from "../diagnostics/catalogue/config";
import { toError, type Diagnostic } from "../diagnostics/WebpackError";
import { MultiStats } from "../stats/MultiStats";
import type { Stats } from "../stats/Stats";
import { type Callback, awaitCallback, settle } from "../support/callbacks";
import { foldersUpFrom } from "../support/paths";
import type { MultiWatching } from "../watch/MultiWatching";
import { BuildQueue } from "./BuildQueue";
import type { Compiler } from "./Compiler";

type ForwardedHook = "invalid" | "run" | "watchRun" | "shutdown" | "infrastructureLog";

/** The compilers of an array of configurations, driven as one. */
export class MultiCompiler {
  readonly compilers: Compiler[];
  readonly hooks: Pick<Compiler["hooks"], ForwardedHook> & {
    done: AsyncSeriesHook<[MultiStats, Compiler[]]>;
    watchClose: SyncHook<[]>;
  };
  readonly dependencies = new WeakMap<Compiler, string[]>();
  running = false;
  watching?: MultiWatching;
  private readonly parallelism: number;

  constructor(compilers: Compiler[] | Record<string, Compiler>, options: { parallelism?: number } = {}) {
    this.compilers = Array.isArray(compilers)
      ? compilers
      : Object.entries(compilers).map(([name, compiler]) => Object.assign(compiler, { name }));
    this.parallelism = options.parallelism || Infinity;
    const forward = <Name extends ForwardedHook>(name: Name) => {
      const hooks = this.compilers.map((compiler) => compiler.hooks[name]);
      return new MultiHook(hooks) as unknown as Compiler["hooks"][Name];
    };
    this.hooks = Object.freeze({
      done: new AsyncSeriesHook<[MultiStats, Compiler[]]>(["stats", "changedCompilers"]),
      watchClose: new SyncHook<[]>([]),
      invalid: forward("invalid"),
      run: forward("run"),
      watchRun: forward("watchRun"),
      shutdown: forward("shutdown"),
      infrastructureLog: forward("infrastructureLog"),
    });
    this.announceWhenAllAreDone();
  }

  get options(): ResolvedOptions[] & { parallelism: number } {
    const options = this.compilers.map((compiler) => compiler.options);
    return Object.assign(options, { parallelism: this.parallelism });
  }

  /** The deepest folder that holds every output. */
  get outputPath(): string {
    return this.compilers.map((compiler) => compiler.outputPath).reduce(commonFolderOf);
  }

  set inputFileSystem(fileSystem: Compiler["inputFileSystem"]) {
    for (const compiler of this.compilers) compiler.inputFileSystem = fileSystem;
  }

  set outputFileSystem(fileSystem: Compiler["outputFileSystem"]) {
    for (const compiler of this.compilers) compiler.outputFileSystem = fileSystem;
  }

  set intermediateFileSystem(fileSystem: Compiler["intermediateFileSystem"]) {
    for (const compiler of this.compilers) compiler.intermediateFileSystem = fileSystem;
  }

  set watchFileSystem(fileSystem: Compiler["watchFileSystem"]) {
    for (const compiler of this.compilers) compiler.watchFileSystem = fileSystem;
  }

  getInfrastructureLogger(name: string | (() => string)) {
    return this.compilers[0].getInfrastructureLogger(name);
  }

  setDependencies(compiler: Compiler, names: string[]): void {
    this.dependencies.set(compiler, names);
  }

  dependenciesOf(compiler: Compiler): Compiler[] {
    const names = this.dependencies.get(compiler) ?? [];
    return this.compilers.filter((other) => other.name !== undefined && names.includes(other.name));
  }

  /** Calls back with an error, and returns false, if the compilers cannot be put in an order. */
  validateDependencies(callback: Callback<MultiStats>): boolean {
    const problem = this.findUnknownDependency() ?? this.findCircularDependency();
    if (problem) callback(toError(problem));
    return !problem;
  }

  run(callback: Callback<MultiStats> = () => {}): void {
    if (!this.begin(callback)) return;
    settle(this.runAll(), (error, stats) => {
      this.running = false;
      callback(error, stats);
    });
  }

  watch(
    watchOptions: WatchOptions | WatchOptions[],
    handler: Callback<MultiStats>,
  ): MultiWatching | undefined {
    if (!this.begin(handler)) return undefined;
    const { MultiWatching } = require("../watch/MultiWatching") as typeof import("../watch/MultiWatching");
    return (this.watching = new MultiWatching(this, this.createQueue(), watchOptions, handler));
  }

  purgeInputFileSystem(): void {
    for (const compiler of this.compilers) compiler.purgeInputFileSystem();
  }

  close(callback: Callback): void {
    const closeAll = async () => {
      if (this.watching) await awaitCallback((done) => this.watching!.close(done));
      await Promise.all(this.compilers.map((compiler) => awaitCallback((done) => compiler.close(done))));
    };
    settle(closeAll(), callback);
  }

  private begin(callback: Callback<MultiStats>): boolean {
    if (this.running) {
      callback(toError(alreadyRunning()));
      return false;
    }
    return (this.running = this.validateDependencies(callback));
  }

  private findUnknownDependency(): Diagnostic | undefined {
    const known = namesOf(this.compilers);
    const wanted = this.compilers.flatMap((compiler) => this.dependencies.get(compiler) ?? []);
    const unknown = wanted.find((name) => !known.includes(name));
    return unknown === undefined ? undefined : unknownConfigDependency(unknown, known);
  }

  /** Runs the queue without building. A compiler that never gets its turn is in a cycle of `dependencies`. */
  private findCircularDependency(): Diagnostic | undefined {
    const blocked = new Set(this.compilers);
    const queue = this.createQueue();
    for (const compiler of this.compilers) {
      queue.request(compiler, () => {
        blocked.delete(compiler);
        queue.finish(compiler);
      });
    }
    return blocked.size === 0 ? undefined : circularConfigDependency(namesOf([...blocked]));
  }

  private createQueue(): BuildQueue {
    return new BuildQueue(this.compilers, (compiler) => this.dependenciesOf(compiler), this.parallelism);
  }

  /** After a fatal error no further build starts, and those under way are awaited. */
  private runAll(): Promise<MultiStats> {
    const queue = this.createQueue();
    const results: Stats[] = [];
    let failure: Error | undefined;
    return new Promise((resolve, reject) => {
      const build = (compiler: Compiler, index: number) =>
        compiler.run((error, stats) => {
          failure ??= error ?? undefined;
          if (failure) queue.cancelWaiting();
          results[index] = stats!;
          queue.finish(compiler);
          if (failure && !queue.isRunning) reject(failure);
          else if (queue.isIdle) resolve(new MultiStats(results));
        });
      this.compilers.forEach((compiler, index) => queue.request(compiler, () => build(compiler, index)));
      if (this.compilers.length === 0) resolve(new MultiStats([]));
    });
  }

  private announceWhenAllAreDone(): void {
    const current = new Map<Compiler, Stats>();
    const changed = new Set<Compiler>();
    for (const compiler of this.compilers) {
      compiler.hooks.invalid.tap("MultiCompiler", () => void current.delete(compiler));
      compiler.hooks.beforeRun.tap("MultiCompiler", () => void current.delete(compiler));
      compiler.hooks.done.tapPromise("MultiCompiler", async (stats) => {
        current.set(compiler, stats);
        changed.add(compiler);
        if (current.size < this.compilers.length) return;
        const allStats = new MultiStats(this.compilers.map((member) => current.get(member)!));
        const changedMembers = this.compilers.filter((member) => changed.has(member));
        changed.clear();
        await this.hooks.done.promise(allStats, changedMembers);
      });
    }
  }
}

function namesOf(compilers: Compiler[]): string[] {
  return compilers.flatMap((compiler) => compiler.name ?? []);
}

function commonFolderOf(first: string, second: string): string {
  const holdsSecond = (folder: string) => `${second}${path.sep}`.startsWith(path.join(folder, path.sep));
  const folders = foldersUpFrom(first);
  return folders.find(holdsSecond) ?? folders.at(-1)!;
}
