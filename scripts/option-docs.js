// Writes docs/options.md from the options and their comments. Run it after a build.
const fs = require("node:fs");
const path = require("node:path");
const prettier = require("prettier");
const { describeShape } = require("../dist/config/check");
const { loadDescribedOptions, objectsIn } = require("./option-descriptions");

const PAGE = path.join(__dirname, "../docs/options.md");
const INTRODUCTION = `# Options

Everything that a configuration may hold. In a path, \`[]\` is an item of a list and \`*\` is a key that you choose.
Options have flags too: \`output.chunkFilename\` is \`--output-chunk-filename\`, and \`mypack help --output-chunk-filename\`
describes it. [Differences from webpack](compatibility.md) lists what is not honoured.

This page is written from the comments in \`src/config/options\` by \`npm run docs\`.`;

const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

/** An object that several options take, such as that of `resolve` and `resolveLoader`, gets one section. */
function renderSections({ configuration: { configuration }, library: { library } }) {
  const titles = new Map([
    [configuration, "Top level"],
    [library, "output.library"],
  ]);
  const titleOf = (object, at) => {
    const type = object.properties.type?.get().values;
    if (!titles.has(object)) titles.set(object, type?.length === 1 ? `${at} of type ${type[0]}` : at);
    return titles.get(object);
  };
  const sections = [];
  // The loop also visits the objects that it adds.
  for (const [object, title] of titles) {
    const prefix = object === configuration ? "" : `${title.split(" ")[0]}.`;
    const items = Object.entries(object.properties).map(([key, shape]) => {
      const inner = objectsIn(shape, prefix + key).map(([member, at]) => titleOf(member, at));
      const links = inner.map((name) => `[\`${name}\`](#${anchorOf(name)})`).join(" and ");
      const takes = describeShape(shape) ?? "any value";
      const required = object.required.includes(key) ? ", required" : "";
      return `- **\`${key}\`** (${takes}${required}): ${shape.description}${links && ` See ${links}.`}`;
    });
    sections.push({ title, text: `## ${prefix ? `\`${title}\`` : title}\n\n${items.join("\n")}` });
  }
  const [top, ...others] = sections;
  return [top, ...others.sort((a, b) => (a.title < b.title ? -1 : 1))].map(({ text }) => text);
}

async function renderPage() {
  const sections = renderSections(loadDescribedOptions());
  const options = await prettier.resolveConfig(PAGE);
  return prettier.format([INTRODUCTION, ...sections].join("\n\n"), { ...options, filepath: PAGE });
}

if (require.main === module) renderPage().then((page) => fs.writeFileSync(PAGE, page));

module.exports = { PAGE, renderPage };
