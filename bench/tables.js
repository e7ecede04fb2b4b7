// Turns the results of a workload, a map from each bundler to its figures, into rows of text.
const { HEAP_BASELINE_REBUILD, HEAP_LAST_REBUILD } = require("./scenarios");

const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
const kilobytes = (bytes) => `${(bytes / 2 ** 10).toFixed(1)} KiB`;
const seconds = (time) => time.toFixed(time < 1 ? 3 : 2);
const ratio = (own, peer) => (own === undefined ? "" : `${(own / peer).toFixed(2)} x`);

function timeTable(results) {
  const own = results.get([...results.keys()].find((bundler) => bundler.startsWith("mypack")));
  const rows = [...results].map(([bundler, figures]) => {
    const times = figures.samples.map((sample) => sample.seconds);
    return [
      bundler,
      `${seconds(figures.seconds)} s`,
      `${seconds(Math.min(...times))} to ${seconds(Math.max(...times))}`,
      ratio(own?.seconds, figures.seconds),
      megabytes(figures.memory),
      ratio(own?.memory, figures.memory),
      kilobytes(figures.outputSize),
    ];
  });
  return [["", "median", "range", "mypack takes", "peak memory", "mypack uses", "output"], ...rows];
}

function heapTable(results) {
  const rows = [...results].map(([bundler, { earlyHeap, lateHeap }]) => {
    const growth = `${((lateHeap / earlyHeap - 1) * 100).toFixed(1)}%`;
    return [bundler, megabytes(earlyHeap), megabytes(lateHeap), growth];
  });
  return [["heap", `rebuild ${HEAP_BASELINE_REBUILD}`, `rebuild ${HEAP_LAST_REBUILD}`, "growth"], ...rows];
}

function formatTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return rows.map((row) => `  ${row.map(pad).join("   ")}`.trimEnd()).join("\n");
}

module.exports = { formatTable, heapTable, timeTable };
