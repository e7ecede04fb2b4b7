// Writes docs/errors.md from the catalogue of diagnostics. Run it after a build.
const fs = require("node:fs");
const path = require("node:path");
const prettier = require("prettier");

const CATALOGUE = path.join(__dirname, "../dist/diagnostics/catalogue");
const PAGE = path.join(__dirname, "../docs/errors.md");
const INTRODUCTION = `# Errors and warnings

Each problem that mypack reports has a stable code. The terminal shows it in brackets, and \`--json\` as \`code\`.
This page is written from \`src/diagnostics/catalogue\` by \`npm run docs\`.`;

function readCatalogue() {
  return fs
    .readdirSync(CATALOGUE)
    .filter((name) => name.endsWith(".js"))
    .flatMap((name) => Object.values(require(path.join(CATALOGUE, name))))
    .filter((entry) => entry.code && entry.meaning)
    .sort((a, b) => a.code.localeCompare(b.code, "en"));
}

async function renderPage() {
  const entries = readCatalogue().map(({ code, meaning }) => `### ${code}\n\n${meaning}`);
  const options = await prettier.resolveConfig(PAGE);
  return prettier.format([INTRODUCTION, ...entries].join("\n\n"), { ...options, filepath: PAGE });
}

if (require.main === module) renderPage().then((page) => fs.writeFileSync(PAGE, page));

module.exports = { PAGE, readCatalogue, renderPage };
