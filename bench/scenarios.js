// The ways to measure a bundler on a project. Each call gives one sample.
const { setTimeout: sleep } = require("node:timers/promises");
const { BundlerProcess } = require("./BundlerProcess");
const { median } = require("./median");

const TIMED_SAVES = 10;
const PAUSE_BETWEEN_SAVES_MS = 500;
const HEAP_BASELINE_REBUILD = 20;
const HEAP_LAST_REBUILD = 300;

/** No cache exists, and the time includes writing one. */
function cold(project, bundler, { mode }) {
  project.removeCaches();
  project.removeOutput(bundler);
  return new BundlerProcess(project, bundler, { mode }).finish();
}

/** A new process finds the disk cache of the last one, and one edited file if the workload names an `edit`. */
async function warm(project, bundler, { mode, edit }) {
  const build = () => new BundlerProcess(project, bundler, { mode, cache: true }).finish();
  await build();
  if (edit) project.edit(edit);
  return build();
}

async function whileWatching(project, bundler, { mode, edit }, measure) {
  project.removeCaches();
  project.removeOutput(bundler);
  const watcher = new BundlerProcess(project, bundler, { mode, watch: true });
  const saveAndWait = () => {
    const savedAt = Date.now();
    project.edit(edit);
    return watcher.builtSince(savedAt);
  };
  let figures;
  try {
    await watcher.builtSince(0);
    figures = await measure(saveAndWait, watcher);
  } finally {
    watcher.stopWatching();
  }
  return { memory: (await watcher.finish()).memory, ...figures };
}

/** The median time from a save to the end of its build, with hot replacement on. */
function watch(project, bundler, workload) {
  return whileWatching(project, bundler, workload, async (saveAndWait) => {
    const times = [];
    while (times.length < TIMED_SAVES) {
      await sleep(PAUSE_BETWEEN_SAVES_MS);
      const start = performance.now();
      await saveAndWait();
      times.push((performance.now() - start) / 1000);
    }
    return { seconds: median(times) };
  });
}

/** The heap after collection, early and late in a long session. */
function heap(project, bundler, workload) {
  return whileWatching(project, bundler, workload, async (saveAndWait, watcher) => {
    const heaps = [];
    for (let rebuild = 1; rebuild <= HEAP_LAST_REBUILD; rebuild++) {
      await saveAndWait();
      if (rebuild === HEAP_BASELINE_REBUILD || rebuild === HEAP_LAST_REBUILD) {
        await sleep(PAUSE_BETWEEN_SAVES_MS);
        heaps.push(await watcher.heapAfterCollection());
      }
    }
    return { earlyHeap: heaps[0], lateHeap: heaps[1] };
  });
}

module.exports = { HEAP_BASELINE_REBUILD, HEAP_LAST_REBUILD, cold, heap, warm, watch };
