// Reads installed packages for what they take from webpack, and asks mypack for the same.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const mypack = require("../..");
const { loadDeepPath } = require("../../dist/compat/deep-paths");

/** Packages ask for these inside `try`, or only on webpack 4. No release of webpack 5 has them. */
const ONLY_IN_WEBPACK_4 = ["ParserHelpers", "RuleSet", "web/FetchCompileWasmTemplatePlugin"];

const NAME = String.raw`[A-Za-z_$][\w$]*`;
const MEMBERS = String.raw`((?:\.${NAME})*)`;
/** A quoted deep path, with the variable or pattern that it is assigned to and the members that are read of it. */
const DEEP_PATH = new RegExp(
  String.raw`(?:(${NAME}|\{[^{}]*\})\s*(?:=|from)\s*[\w$.(,)\s]{0,120}?)?["'](?:webpack/)(?:lib|schemas)/([\w./-]+?)(?:\.js)?["']\)*${MEMBERS}`,
  "g",
);
/** `webpack.a.b`, also as compilers write it: `webpack_1.default.a.b`. */
const EXPORT = new RegExp(String.raw`\b_?webpack(?:_\d)?(?:\.default|\.webpack)?((?:\.${NAME})+)`, "g");
const EXPORT_PATTERN = new RegExp(
  String.raw`\{([\w$,:\s]*)\}\s*(?:=|from)\s*(?:require\()?["']?(?:\w+\.)*webpack["']?\)?${MEMBERS}\s*[;,\n]`,
  "g",
);

/** The folders of all packages below `modules`, nested ones too. */
function* packagesIn(modules) {
  if (!fs.existsSync(modules)) return;
  for (const name of fs.readdirSync(modules).filter((each) => !each.startsWith("."))) {
    const folder = path.join(modules, name);
    if (name.startsWith("@")) yield* packagesIn(folder);
    else yield* [folder, ...packagesIn(path.join(folder, "node_modules"))];
  }
}

/** The manifest of Next.js does not mention webpack. */
function worksWithWebpack(folder) {
  const manifest = path.join(folder, "package.json");
  if (path.basename(folder) === "webpack" && !/@[^\\/]+.webpack$/.test(folder)) return false;
  return fs.existsSync(manifest) && /webpack|"name": *"next"/.test(fs.readFileSync(manifest, "utf8"));
}

/** Next.js carries a copy of webpack in `compiled/webpack/bundle5.js`. */
function* scriptsIn(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory() && !/^(node_modules|tests?|__tests__)$/.test(entry.name)) yield* scriptsIn(file);
    if (entry.isFile() && /\.[cm]?js$/.test(entry.name) && entry.name !== "bundle5.js") yield file;
  }
}

const namesOf = (members) => members.split(".").slice(1);
const keysOf = (pattern) => pattern.match(/(?<=(?:^|[{,])\s*)[\w$]+/g) ?? [];

/** Each use is a deep path, or "" for the package itself, followed by the names of members. */
function* usesIn(code) {
  for (const { index } of code.matchAll(/["']webpack\/(lib|schemas)\//g)) {
    // Only the text around the path is searched, as some files are one line of megabytes.
    const around = code.slice(Math.max(0, index - 400), index + 200);
    const match = [...around.matchAll(DEEP_PATH)].findLast((each) => each.index <= Math.min(index, 400));
    if (!match) continue;
    const [, target = "", deepPath, members] = match;
    const use = [deepPath, ...namesOf(members)];
    yield use;
    if (target.startsWith("{")) yield* keysOf(target).map((key) => [...use, key]);
    else if (target.length > 2) {
      const reads = new RegExp(String.raw`\b${target.replaceAll("$", "\\$")}(?:\.default)?${MEMBERS}`, "g");
      for (const [, read] of code.matchAll(reads)) yield [...use, ...namesOf(read)];
    }
  }
  for (const [, members] of code.matchAll(EXPORT)) yield ["", ...namesOf(members)];
  for (const [, pattern, members] of code.matchAll(EXPORT_PATTERN)) {
    yield* keysOf(pattern).map((key) => ["", ...namesOf(members), key]);
  }
}

/** Comments are dropped, since types in them name files that the code never loads. */
function readCode(file) {
  const bytes = fs.readFileSync(file);
  return bytes.includes("webpack") ? bytes.toString().replace(/^\s*(\/\*\*[^]*?\*\/|\/\/.*)/gm, "") : "";
}

/** Real webpack says which members exist, so that `webpack.config.js` in a message counts for nothing. */
function loadReal(requireReal, deepPath) {
  try {
    return requireReal(deepPath ? `webpack/lib/${deepPath}` : "webpack");
  } catch {
    return undefined;
  }
}

/** The shortest part of a use that real webpack has and mypack lacks. */
function findGap(requireReal, [deepPath, ...names]) {
  let written = deepPath ? `webpack/lib/${deepPath}` : "webpack";
  let ours = deepPath ? loadDeepPath(deepPath) : mypack;
  if (ours === undefined) return written;
  let real = names.length > 0 ? loadReal(requireReal, deepPath) : undefined;
  for (const name of names) {
    if (Object(real) !== real || !(name in real)) return undefined;
    written += `.${name}`;
    if (!(name in Object(ours))) return written;
    // The getters of a prototype need an instance.
    if (written.includes(".prototype.")) return undefined;
    [real, ours] = [real[name], ours[name]];
  }
  return undefined;
}

/** Scans the install in `folder`. `gaps` maps what mypack lacks to a file that uses it. */
function scanInstall(folder) {
  // Reading an outdated export of real webpack would print a warning.
  process.noDeprecation = true;
  const requireReal = createRequire(path.join(folder, "package.json"));
  const uses = new Map();
  for (const root of [...packagesIn(path.join(folder, "node_modules"))].filter(worksWithWebpack)) {
    for (const file of scriptsIn(root)) {
      for (const use of usesIn(readCode(file))) uses.set(use.join(" "), path.relative(folder, file));
    }
  }
  const gaps = new Map();
  for (const [use, file] of uses) {
    if (ONLY_IN_WEBPACK_4.includes(use.split(" ")[0])) continue;
    const gap = findGap(requireReal, use.split(" "));
    if (gap) gaps.set(gap, file);
  }
  const deepPaths = new Set([...uses.keys()].map((use) => use.split(" ")[0]).filter(Boolean));
  return { useCount: uses.size, deepPaths, gaps };
}

/** Where the installed webpack keeps the file that a package asks for, in its release, by another path. */
function movedPathsOf(folder, deepPaths) {
  const lib = path.join(folder, "node_modules/webpack/lib");
  const files = fs.readdirSync(lib, { recursive: true }).map((file) => file.replaceAll(path.sep, "/"));
  const nameOf = (file) => path.basename(file, ".js").replace(/^Harmony/, "ESM");
  const wanted = new Set([...deepPaths].map(nameOf));
  return files
    .filter((file) => file.endsWith(".js") && wanted.has(nameOf(file)))
    .map((file) => file.slice(0, -3));
}

function assertNoGaps(folder) {
  const { useCount, deepPaths, gaps } = scanInstall(folder);
  assert.ok(useCount > 0, "the scan found no use of webpack");
  assert.deepEqual(Object.fromEntries(gaps), {});
  assert.deepEqual(
    movedPathsOf(folder, deepPaths).filter((deepPath) => loadDeepPath(deepPath) === undefined),
    [],
  );
}

module.exports = { assertNoGaps, scanInstall };
