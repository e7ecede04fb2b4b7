// Keeps dist/runtime-templates.json in step with runtime-templates/. See docs/runtime-templates.md.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "../..");
const SOURCES = path.join(root, "runtime-templates");
const OUTPUT = path.join(root, "dist/runtime-templates.json");

function readCompiledTemplates() {
  try {
    return JSON.parse(fs.readFileSync(OUTPUT, "utf8"));
  } catch {
    return {};
  }
}

/** Babel takes half a second to load, so it is loaded only if a template differs from `previous`. */
function writeCompiledTemplates(previous) {
  const compilerCode = fs.readdirSync(__dirname).map((name) => fs.readFileSync(path.join(__dirname, name)));
  const templates = {};
  for (const file of fs.readdirSync(SOURCES, { recursive: true }).sort()) {
    if (!file.endsWith(".js")) continue;
    const name = file.slice(0, -".js".length).replaceAll(path.sep, "/");
    const code = fs.readFileSync(path.join(SOURCES, file), "utf8");
    const inputHash = createHash("sha1")
      .update(compilerCode.join() + code)
      .digest("base64url");
    templates[name] =
      previous[name]?.inputHash === inputHash
        ? previous[name]
        : { inputHash, ...require("./compile").compileTemplate(code, name) };
  }
  fs.mkdirSync(path.dirname(OUTPUT), { recursive: true });
  fs.writeFileSync(OUTPUT, JSON.stringify(templates));
}

module.exports = { readCompiledTemplates, writeCompiledTemplates };
