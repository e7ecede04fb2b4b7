import * as path from "node:path";
import type { Compiler } from "../compiler/Compiler";
import { type Infer, absolutePath, object } from "../config/schema";
import { validatePluginOptions } from "../config/validate";
import { type OutputFileSystem, mkdirp, writeFile } from "../support/file-system";
import { untilAnswered, wrapTaps } from "../support/wrap-taps";

const PLUGIN_NAME = "ProfilingPlugin";

const profilingOptions = object({ outputPath: absolutePath });

/** Writes every call of a plugin's handler as a trace that the Performance panel of Chrome opens. */
export class ProfilingPlugin {
  readonly outputPath: string;

  constructor(options: Infer<typeof profilingOptions> = {}) {
    validatePluginOptions(PLUGIN_NAME, profilingOptions, options);
    this.outputPath = options.outputPath ?? path.resolve("events.json");
  }

  apply(compiler: Compiler): void {
    const events: object[] = [];
    const microseconds = () => Math.round(performance.now() * 1000);
    const record = (event: object) =>
      events.push({ id: events.length + 1, pid: process.pid, tid: 0, ...event });
    const trace = (hooks: object, owner: string) =>
      wrapTaps(hooks, (handler, { type, plugin, hook }) =>
        untilAnswered(handler, type, () => {
          const ts = microseconds();
          return () =>
            record({ name: plugin, cat: owner, ph: "X", ts, dur: microseconds() - ts, args: { hook } });
        }),
      );

    // Chrome shows only the process that this event names as a page.
    const frames = [{ frame: "mypack", url: "mypack", name: "mypack", processId: process.pid }];
    const timeline = { cat: "disabled-by-default-devtools.timeline", ph: "I", ts: microseconds() };
    record({ ...timeline, name: "TracingStartedInBrowser", args: { data: { frames } } });

    const first = { name: PLUGIN_NAME, stage: -Infinity };
    compiler.hooks.compilation.tap(first, (compilation) => trace(compilation.hooks, "Compilation"));
    compiler.hooks.normalModuleFactory.tap(first, (factory) => trace(factory.hooks, "NormalModuleFactory"));
    compiler.hooks.done.tapPromise({ name: PLUGIN_NAME, stage: Infinity }, async () => {
      const fs = compiler.intermediateFileSystem as OutputFileSystem;
      await mkdirp(fs, path.dirname(this.outputPath));
      await writeFile(fs, this.outputPath, Buffer.from(JSON.stringify(events)));
    });
    trace(compiler.hooks, "Compiler");
  }
}
