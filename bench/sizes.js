// The workloads that compare the gzipped size of production output with webpack's.
const kilobytes = (bytes) => `${(bytes / 2 ** 10).toFixed(1)} KiB`;
const totalOf = ({ gzipped }) => Object.values(gzipped).reduce((sum, size) => sum + size);

/** `rows` has, for each label, the function that takes a size from one bundler's figures. */
function sizeTable(results, rows) {
  const bundlers = [...results.keys()];
  const lines = rows.map(([label, sizeOf]) => {
    const sizes = Object.fromEntries(bundlers.map((bundler) => [bundler, sizeOf(results.get(bundler))]));
    const ratio = sizes.mypack && sizes.webpack ? `${(sizes.mypack / sizes.webpack).toFixed(3)} x` : "";
    return [label, ...Object.values(sizes).map(kilobytes), ratio];
  });
  return [["gzipped", ...bundlers, "mypack to webpack"], ...lines];
}

function tableByFile(results) {
  const [first] = results.values();
  const rows = Object.keys(first.gzipped).map((file) => [file, ({ gzipped }) => gzipped[file]]);
  return sizeTable(results, [...rows, ["total", totalOf]]);
}

function startUpTable(results) {
  return sizeTable(results, [
    ["at start", ({ gzipped }) => gzipped["main.js"]],
    ["total", totalOf],
  ]);
}

const SIZE_WORKLOADS = [
  { name: "size-packages", project: { name: "size", kind: "size" }, table: tableByFile },
  { name: "size-lazy-routes", project: { name: "lazy-routes", kind: "lazy-routes" }, table: startUpTable },
].map((workload) => ({ ...workload, runs: 1, bundlers: ["mypack", "webpack"] }));

module.exports = { SIZE_WORKLOADS };
