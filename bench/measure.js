const { gzipSync } = require("node:zlib");
const { median } = require("./median");
const { Project } = require("./Project");

function sizesOf(files) {
  const contents = [...files];
  return {
    outputSize: contents.reduce((sum, [, content]) => sum + content.length, 0),
    gzipped: Object.fromEntries(contents.map(([name, content]) => [name, gzipSync(content).length])),
  };
}

function mediansOf(samples) {
  const figures = Object.keys(samples[0]);
  return Object.fromEntries(figures.map((name) => [name, median(samples.map((sample) => sample[name]))]));
}

/**
 * Runs the bundlers in turn, so that a drift in the machine's speed touches all alike.
 * A bundler whose build fails, or whose last bundle does not work, has a failure in place of figures.
 */
async function measure(workload, bundlers, runs) {
  const project = new Project(workload.project);
  project.generate();
  const samplesOf = new Map(bundlers.map((bundler) => [bundler, []]));
  const results = new Map();
  const failures = new Map();
  for (let run = 1; run <= runs; run++) {
    for (const [bundler, samples] of samplesOf) {
      try {
        samples.push(await workload.scenario(project, bundler, workload));
        if (run < runs) continue;
        await project.check(bundler);
        results.set(bundler, { ...mediansOf(samples), ...sizesOf(project.readOutput(bundler)), samples });
      } catch (error) {
        failures.set(bundler, error);
        samplesOf.delete(bundler);
      }
    }
  }
  return { results, failures };
}

module.exports = { measure };
