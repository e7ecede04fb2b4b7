import type { Compiler } from "../compiler/Compiler";
import { nonEmptyArray, object, regexp, string, union } from "../config/schema";
import { validatePluginOptions } from "../config/validate";
import { matchesPattern } from "../support/glob";
import type { TimeMap, WatchFileSystem, Watcher } from "../watch/types";

const OPTIONS = object({ paths: nonEmptyArray(union(regexp, string)) }, ["paths"]);

/** Changes to the given paths neither start a rebuild nor count in one. */
export class WatchIgnorePlugin {
  readonly paths: (string | RegExp)[];

  constructor(options: { paths: (string | RegExp)[] }) {
    validatePluginOptions("WatchIgnorePlugin", OPTIONS, options);
    this.paths = options.paths;
  }

  apply(compiler: Compiler): void {
    compiler.hooks.afterEnvironment.tap("WatchIgnorePlugin", () => {
      compiler.watchFileSystem = new IgnoringWatchFileSystem(compiler.watchFileSystem!, this.paths);
    });
  }
}

class IgnoringWatchFileSystem implements WatchFileSystem {
  constructor(
    /** Plugins look for the wrapped file system under this name. */
    readonly wfs: WatchFileSystem,
    private readonly paths: (string | RegExp)[],
  ) {}

  watch(...args: Parameters<WatchFileSystem["watch"]>): Watcher {
    const [files, directories, missing, startTime, options, callback, onFirstChange] = args;
    const ignored: string[] = [];
    const withoutIgnored = (paths: Iterable<string>): string[] => {
      const kept: string[] = [];
      for (const path of paths) (this.ignores(path) ? ignored : kept).push(path);
      return kept;
    };
    const marked = (times: TimeMap = new Map()): TimeMap => {
      for (const path of ignored) times.set(path, "ignore");
      return times;
    };
    const watcher = this.wfs.watch(
      withoutIgnored(files),
      withoutIgnored(directories),
      missing,
      startTime,
      options,
      (error, fileTimes, contextTimes, changes, removals) =>
        callback(error, marked(fileTimes), marked(contextTimes), changes, removals),
      onFirstChange,
    );
    return withMarkedTimes(watcher, marked);
  }

  private ignores(path: string): boolean {
    return this.paths.some((rule) =>
      typeof rule === "string" ? path.startsWith(rule) : matchesPattern(path, rule),
    );
  }
}

function withMarkedTimes(watcher: Watcher, marked: (times?: TimeMap) => TimeMap): Watcher {
  const getInfo = () => {
    const info = watcher.getInfo!();
    marked(info.fileTimeInfoEntries);
    marked(info.contextTimeInfoEntries);
    return info;
  };
  return {
    close: () => watcher.close(),
    pause: () => watcher.pause(),
    getFileTimeInfoEntries: () => marked(watcher.getFileTimeInfoEntries()),
    getContextTimeInfoEntries: () => marked(watcher.getContextTimeInfoEntries()),
    getInfo: watcher.getInfo && getInfo,
  };
}
