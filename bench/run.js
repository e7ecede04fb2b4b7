// Compares mypack with webpack and Rspack. Run `npm run bench -- --help`.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { ensureChromium } = require("../scripts/chromium");
const { ensureInstalled } = require("../scripts/install");
const { NODE_VERSIONS, ensureNode } = require("../scripts/platforms/tools");
const { BUNDLERS } = require("./bundlers");
const { measure } = require("./measure");
const { formatTable } = require("./tables");
const { WORKLOADS } = require("./workloads");

const USAGE = `Usage: npm run bench -- [workload...] [options]

A workload is a name or the start of names. With none, all but react20k run.
  ${WORKLOADS.map((workload) => workload.name).join(" ")}

  --bundlers a,b   which of ${Object.keys(BUNDLERS).join(", ")} to run; ratios are of the first mypack
  --runs N         samples of each bundler
  --node VERSION   run everything on Node ${Object.keys(NODE_VERSIONS).join(" or ")}, installed from npm
  --json FILE      also write every sample as JSON
  --skip-build     measure dist/ as it is`;

const OPTIONS = {
  bundlers: { type: "string" },
  runs: { type: "string" },
  node: { type: "string" },
  json: { type: "string" },
  "skip-build": { type: "boolean" },
  help: { type: "boolean" },
};

function workloadsNamed(prefixes) {
  if (prefixes.length === 0) return WORKLOADS.filter((workload) => !workload.onRequest);
  return prefixes.flatMap((prefix) => {
    const matches = WORKLOADS.filter((workload) => workload.name.startsWith(prefix));
    if (matches.length === 0) throw new Error(`There is no workload "${prefix}".`);
    return matches;
  });
}

function readCommandLine() {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    const bundlers = values.bundlers?.split(",");
    const unknown = bundlers?.find((bundler) => !Object.hasOwn(BUNDLERS, bundler));
    if (unknown !== undefined) throw new Error(`There is no bundler "${unknown}".`);
    if (!/^[1-9]\d*$/.test(values.runs ?? "1")) throw new Error("--runs takes a positive whole number.");
    if (values.node && !Object.hasOwn(NODE_VERSIONS, values.node))
      throw new Error(`There is no Node "${values.node}".`);
    return { ...values, bundlers, runs: Number(values.runs), workloads: workloadsNamed(positionals) };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

async function main() {
  const options = readCommandLine();
  if (options.help) return console.log(USAGE);
  if (options.node && process.versions.node !== NODE_VERSIONS[options.node]) {
    const { status } = spawnSync(ensureNode(options.node), process.argv.slice(1), { stdio: "inherit" });
    process.exit(status ?? 1);
  }
  ensureInstalled(path.join(__dirname, ".."));
  ensureInstalled(__dirname);
  ensureChromium();
  if (!options["skip-build"] && !require("../scripts/build").build()) process.exit(1);

  const machine = `${os.availableParallelism()} x ${os.cpus()[0].model}, Node ${process.version}`;
  console.log(machine);
  const report = { machine, workloads: {} };
  for (const workload of options.workloads) {
    const runs = options.runs || workload.runs;
    console.log(`\n${workload.name} (${runs} ${runs === 1 ? "run" : "runs"})`);
    const bundlers = options.bundlers ?? workload.bundlers;
    const { results, failures } = await measure(workload, bundlers, runs);
    if (results.size > 0) console.log(formatTable(workload.table(results)));
    for (const [bundler, error] of failures) {
      console.error(`  ${bundler} FAILED: ${error.message}`);
      process.exitCode = 1;
    }
    report.workloads[workload.name] = Object.fromEntries(results);
    if (options.json) fs.writeFileSync(options.json, JSON.stringify(report, null, 2));
  }
}

main();
