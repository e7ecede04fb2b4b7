// The stand-ins for Babel's React plugins, on the sources of component libraries from npm.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { FIXTURES } = require("../support/fixture");
const { compare } = require("./babel-support");

const RENDER = `import { createElement } from "react"; import { renderToStaticMarkup as render } from "react-dom/server";`;
const LIBRARIES = /^(?:react|react-[\w-]+|styled-components|flatted|@emotion\/react)(?:\/|$)/;

const presetsWith = (react) => [
  ["@babel/preset-env", { targets: "chrome 70" }],
  ["@babel/preset-react", react],
  "@babel/preset-typescript",
];

/**
 * These packages publish their sources inside a source map. It lacks the files that only re-export, so `isUsable`
 * leaves out their importers. In the entry, `exported` lists the name and value of every export.
 */
function projectOf(mapFile, entry, isUsable = () => true) {
  const map = JSON.parse(fs.readFileSync(path.join(FIXTURES, "node_modules", mapFile), "utf8"));
  const sources = map.sources
    .map((name, index) => [name.slice("../".length), map.sourcesContent[index]])
    .filter(([name, text]) => name.startsWith("src/") && isUsable(text));
  const imports = sources.map(([name], index) => `import * as file${index} from "./${name}";`);
  const all = `const all = [${sources.map((_, index) => `file${index}`)}];
    const exported = all.flatMap((file) => Object.keys(file).sort().map((name) => [name, file[name]]));`;
  return { "index.js": [RENDER, ...imports, all, entry].join("\n"), ...Object.fromEntries(sources) };
}

const COLOR_PICKERS = {
  config: { externals: [LIBRARIES, { "../css/styles.css": 'var ""' }] },
  files: projectOf(
    "react-colorful/dist/index.mjs.map",
    `const pickers = exported.filter(([name]) => /^(?:Hex|Hs|Rgb).*(?:Picker|Input)$/.test(name));
    export default [pickers.map(([, Picker]) => render(createElement(Picker, { id: "a" }))), globalThis.calls];`,
  ),
};

for (const react of [{}, { runtime: "automatic" }, { runtime: "automatic", development: true }]) {
  test(`react-colorful renders the same with ${JSON.stringify(react)}`, async (t) => {
    const { result } = await compare(t, { ...COLOR_PICKERS, options: { presets: presetsWith(react) } });
    assert.equal(result[0].length, 15);
    assert.match(result[0][0], /class="react-colorful__saturation"/);
  });
}

test("React Refresh registers the same components and hooks of react-colorful", async (t) => {
  const { result } = await compare(t, {
    ...COLOR_PICKERS,
    options: {
      presets: presetsWith({ runtime: "automatic" }),
      plugins: [["react-refresh/babel", { skipEnvCheck: true, emitFullSignatures: true }]],
    },
    // A key is only ever compared with the same file's next one. oxc spells the line breaks in it as `\n`.
    prelude: `var calls = [], $RefreshReg$ = (type, id) => calls.push(id),
      $RefreshSig$ = () => (type, key, forcesReset, getHooks) => {
        if (key) calls.push([key.split(/\\n|\\\\n/), Boolean(forcesReset), getHooks?.length]);
        return type;
      };`,
  });
  assert.ok(result[1].includes("HexColorPicker") && result[1].length > 30);
});

test("the styled components of react-simple-chatbot get the same names, ids and styles", async (t) => {
  const entry = `import { ServerStyleSheet } from "styled-components";
    const styled = exported.map(([, value]) => value).filter((value) => value?.styledComponentId);
    const sheet = new ServerStyleSheet();
    const html = styled.map((Styled) => render(sheet.collectStyles(createElement(Styled, { $floatingStyle: {} }))));
    export default [styled.map(({ displayName }) => displayName), html, sheet.getStyleTags()];`;
  const importsFolder = /from '\.\.?\/(?:components|icons|steps_components|ChatBot)'/;
  const { result } = await compare(t, {
    files: projectOf(
      "react-simple-chatbot/dist/react-simple-chatbot.mjs.map",
      entry,
      (text) => !importsFolder.test(text),
    ),
    options: { presets: presetsWith({ runtime: "automatic" }), plugins: ["styled-components"] },
    config: { externals: LIBRARIES },
  });
  assert.ok(result[0].includes("Bubble") && result[0].length > 15);
  assert.match(result[2], /@keyframes/);
});

test("the Emotion styles of react-awesome-reveal are the same", async (t) => {
  const entry = `import Reveal from "./src/Reveal";
    const animations = exported.map(([, value]) => value).filter((value) => value.anim);
    export default [
      animations.map(({ name, styles }) => [name, styles]),
      ["ab", createElement("p")].map((child) => render(createElement(Reveal, { cascade: true }, child))),
    ];`;
  const { result } = await compare(t, {
    files: projectOf(
      "react-awesome-reveal/dist/react-awesome-reveal.esm.js.map",
      entry,
      (text) => !/from "\.\.\/animations\/\w+"/.test(text),
    ),
    options: {
      presets: presetsWith({ runtime: "automatic", importSource: "@emotion/react" }),
      plugins: ["@emotion"],
    },
    config: { externals: LIBRARIES },
    notes: ["./src/Reveal.tsx: Babel still ran @emotion"],
  });
  assert.ok(result[0].length > 50);
  assert.match(result[1][0], /data-emotion/);
});
