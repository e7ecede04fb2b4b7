// One build from start to end, shared by `compiler.run` and watching.
import { keepsLastOutput } from "../render/keeps-last-output";
import { Stats } from "../stats/Stats";
import { awaitCallback } from "../support/callbacks";
import type { Compilation } from "./Compilation";
import type { Compiler } from "./Compiler";

export async function runOnce(compiler: Compiler): Promise<Stats> {
  const startTime = Date.now();
  await compiler.hooks.beforeRun.promise(compiler);
  await compiler.hooks.run.promise(compiler);
  await awaitCallback((done) => compiler.readRecords(done));
  const stats = await buildAndEmit(compiler, startTime);
  await compiler.hooks.done.promise(stats);
  await awaitCallback((done) =>
    compiler.cache.storeBuildDependencies(stats.compilation.buildDependencies, done),
  );
  return stats;
}

/**
 * Compiles and emits, again for as long as a plugin asks for another pass. The caller fires `done`.
 * `isOutdated` lets a watcher drop a build whose sources have changed since it began.
 */
export async function buildAndEmit(
  compiler: Compiler,
  startTime: number,
  isOutdated = () => false,
): Promise<Stats> {
  for (;;) {
    const compilation = await awaitCallback<Compilation>((done) => compiler.compile(done));
    const emits = !isOutdated() && shouldEmit(compiler, compilation);
    if (emits) await awaitCallback((done) => compiler.emitAssets(compilation, done));
    compilation.needAdditionalPass = emits && Boolean(compilation.hooks.needAdditionalPass.call());
    if (emits && !compilation.needAdditionalPass) await awaitCallback((done) => compiler.emitRecords(done));
    compilation.startTime = startTime;
    compilation.endTime = Date.now();
    const stats = new Stats(compilation);
    if (!compilation.needAdditionalPass) return stats;
    await compiler.hooks.done.promise(stats);
    await compiler.hooks.additionalPass.promise();
  }
}

function shouldEmit(compiler: Compiler, compilation: Compilation): boolean {
  return compiler.hooks.shouldEmit.call(compilation) ?? !keepsLastOutput(compilation);
}
