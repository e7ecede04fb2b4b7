const packageOf = (name, version, files, folder = `node_modules/${name}`, manifest = {}) =>
  Object.fromEntries(
    Object.entries({ "package.json": JSON.stringify({ name, version, ...manifest }), ...files }).map(
      ([file, content]) => [`${folder}/${file}`, content],
    ),
  );

/** An app with one example of each reason for which a module is kept. */
const APP = {
  "webpack.config.js": `module.exports = { mode: "production", output: { filename: "[name].[contenthash].js" } };`,
  "src/index.js": `import { draw } from "./chart.js";
import { star } from "icons";
import "./tracking.js";
import * as themes from "./themes.js";
import pad from "pad";

draw(star, pad(1));
console.log(Object.keys(themes));
import(/* webpackChunkName: "editor" */ "./editor.js").then(({ open }) => open());
`,
  "src/chart.js": `// Charts\nimport legacy from "legacy";\n\nexport function draw(...parts) {\n  console.log(legacy(parts));\n}\nexport function erase() {}\n`,
  "src/tracking.js": `export const enabled = true;\n\nglobalThis.visits = [Date.now()];\n`,
  "src/themes.js": `export const light = { name: "light" };\nexport const dark = { name: "dark" };\n`,
  "src/editor.js": `export const open = () => console.log(${JSON.stringify("e".repeat(3000))});\n`,
  ...packageOf(
    "icons",
    "2.0.0",
    {
      "index.js": `export { star } from "./star.js";\nexport { moon } from "./moon.js";\n`,
      "star.js": `export const star = { shape: "star" };`,
      "moon.js": `export const moon = { shape: "moon" };`,
    },
    undefined,
    { sideEffects: false },
  ),
  ...packageOf("legacy", "1.0.0", {
    "index.js": `const pad = require("pad");\nmodule.exports = (parts) => pad(parts) + "${"l".repeat(2000)}";`,
  }),
  ...packageOf(
    "pad",
    "1.0.0",
    { "index.js": `module.exports = (text) => "${"p".repeat(1000)}" + text;` },
    "node_modules/legacy/node_modules/pad",
  ),
  ...packageOf("pad", "2.0.0", { "index.js": `module.exports = (text) => " " + text;` }),
};

module.exports = { APP };
