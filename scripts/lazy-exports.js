// The files of src/api/ are plain re-exports, which gives the public API its real types. Loading all
// that they name would slow every start, so each compiled re-export is turned into a getter that loads on use.
const fs = require("node:fs");
const path = require("node:path");

const HELPER = `function exportLazily(name, load) {
  let value;
  Object.defineProperty(exports, name, { enumerable: true, configurable: true, get: () => (value ??= load()) });
}
`;
const IMPORT = /^(?:var|const) (\w+) = require\((".+?")\);\n/gm;
const NAMED_EXPORT = /^Object\.defineProperty\(exports, (".+?"), \{.* return (\w+)(\.\w+); \} \}\);$/gm;
const NAMESPACE_EXPORT = /^exports\.(\w+) = __importStar\((require\(".+?"\))\);$/gm;

function makeLazy(code) {
  const requests = new Map([...code.matchAll(IMPORT)].map(([, variable, request]) => [variable, request]));
  const lazy = code
    .replace(IMPORT, "")
    .replace(
      NAMED_EXPORT,
      (_, name, variable, member) =>
        `exportLazily(${name}, () => require(${requests.get(variable)})${member});`,
    )
    .replace(NAMESPACE_EXPORT, 'exportLazily("$1", () => $2);');
  return lazy + HELPER;
}

function makeExportsLazy(folder) {
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    const file = path.join(folder, name);
    if (name.endsWith(".js")) fs.writeFileSync(file, makeLazy(fs.readFileSync(file, "utf8")));
  }
}

module.exports = { makeExportsLazy };
