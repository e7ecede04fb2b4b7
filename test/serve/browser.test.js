// Each test edits a file under `mypack serve` and reads the page in Chromium.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle, expectText } = require("../support/browser");
const { startNode } = require("../support/watch");
const { createApp, openMarked, serveApp } = require("./dev-server");

const [RED, BLUE] = ["rgb(255, 0, 0)", "rgb(0, 0, 255)"];
const SHOWS_TEXT = {
  "src/index.js": `import text from "./text";
    const show = () => (document.querySelector("#app").textContent = text);
    show();
    import.meta.webpackHot.accept("./text", show);`,
  "src/text.js": `export default "one";`,
};

async function expectUpdate(app, page) {
  await expectText(page, "#app", "one");
  app.write("src/text.js", `export default "two";`);
  await expectText(page, "#app", "two");
  assert.equal(await page.wasReloaded(), false);
}

test("React Fast Refresh and style-loader keep the state, and an error comes and goes in the overlay", async (t) => {
  const app = await serveApp(
    t,
    {
      "src/index.js": `import { createRoot } from "react-dom/client"; import Counter from "./Counter"; import "./style.css";
        createRoot(document.querySelector("#app")).render(<Counter />);`,
      "src/Counter.js": `import { useState } from "react";
        export default function Counter() {
          const [count, setCount] = useState(0);
          return <button onClick={() => setCount(count + 1)}>Count {count}</button>;
        }`,
      "src/style.css": "button { color: red }",
    },
    {
      plugins: `new (require("@pmmmwh/react-refresh-webpack-plugin"))({ overlay: false })`,
      config: `module: { rules: [
        { test: /\\.css$/, use: ["style-loader", "css-loader"] },
        { test: /\\.js$/, exclude: /node_modules/, include: __dirname, loader: "babel-loader",
          options: { presets: [["@babel/preset-react", { runtime: "automatic" }]], plugins: ["react-refresh/babel"] } },
      ] }`,
    },
  );
  const page = await openMarked(t, app.url);
  await page.click("button");
  await expectText(page, "button", "Count 1");
  app.edit("src/Counter.js", "Count {", "Clicks {");
  await expectText(page, "button", "Clicks 1");
  app.edit("src/style.css", "red", "blue");
  await expectStyle(page, "button", "color", BLUE);

  const overlay = "#webpack-dev-server-client-overlay";
  app.edit("src/Counter.js", "return <", "return ) <");
  await page
    .frameLocator(overlay)
    .getByText(/Counter\.js/)
    .first()
    .waitFor();
  app.write(
    "src/Counter.js",
    app.read("src/Counter.js").replace("return ) <", "return <").replace("Clicks", "Mended"),
  );
  await page.locator(overlay).waitFor({ state: "detached" });
  await expectText(page, "button", "Mended 1");
  assert.equal(await page.wasReloaded(), false);
});

test("Vue and mini-css-extract-plugin keep the state", async (t) => {
  const app = await serveApp(
    t,
    {
      "src/index.js": `import { createApp } from "vue"; import Counter from "./Counter.vue"; createApp(Counter).mount("#app");`,
      "src/Counter.vue": `<template><button @click="count++">Count {{ count }}</button></template>
        <script>export default { data: () => ({ count: 0 }) };</script>
        <style scoped>button { color: red }</style>`,
    },
    {
      plugins: `new (require("vue-loader").VueLoaderPlugin)(), new (require("mini-css-extract-plugin"))()`,
      config: `module: { rules: [
        { test: /\\.vue$/, loader: "vue-loader" },
        { test: /\\.css$/, use: [require("mini-css-extract-plugin").loader, "css-loader"] },
      ] }`,
    },
  );
  const page = await openMarked(t, app.url);
  await page.click("button");
  await expectStyle(page, "button", "color", RED);
  app.edit("src/Counter.vue", "Count {", "Clicks {");
  await expectText(page, "button", "Clicks 1");
  app.edit("src/Counter.vue", "red", "blue");
  await expectStyle(page, "button", "color", BLUE);
  await expectText(page, "button", "Clicks 1");
  assert.equal(await page.wasReloaded(), false);
});

test("an update that nothing accepts reloads the page, and so does a new configuration", async (t) => {
  const app = await serveApp(
    t,
    { "src/index.js": `document.querySelector("#app").textContent = "one " + WORD;` },
    { plugins: `new (require("webpack").DefinePlugin)({ WORD: "'old'" })` },
  );
  const page = await openMarked(t, app.url);
  await expectText(page, "#app", "one old");
  app.edit("src/index.js", "one", "two");
  await expectText(page, "#app", "two old");
  assert.equal(await page.wasReloaded(), true);
  app.edit("webpack.config.js", "'old'", "'new'");
  await expectText(page, "#app", "two new");
});

test("ES module output takes updates, with `hot: only`", async (t) => {
  const app = await serveApp(
    t,
    {
      ...SHOWS_TEXT,
      "public/page.html": `<div id="app"></div><script type="module" src="main.mjs"></script>`,
    },
    { config: "output: { module: true }, experiments: { outputModule: true }", flags: ["--hot", "only"] },
  );
  await expectUpdate(app, await openMarked(t, `${app.url}page.html`));
});

test("a worker takes updates, and a lazily compiled route is built when the page asks", async (t) => {
  const app = await serveApp(
    t,
    {
      "src/index.js": `const show = (text) => (document.querySelector("#app").textContent = text);
        new Worker(new URL("./worker", import.meta.url)).onmessage = ({ data }) => show(data);
        window.openRoute = () => void import("./route").then((route) => show(route.default));`,
      "src/worker.js": `import "webpack/hot/poll?50"; import text from "./text"; postMessage(text);
        import.meta.webpackHot.accept("./text", () => postMessage(text));`,
      "src/text.js": SHOWS_TEXT["src/text.js"],
      "src/route.js": `export default "the route";`,
    },
    { config: "experiments: { lazyCompilation: { entries: false } }" },
  );
  const page = await openMarked(t, app.url);
  await expectUpdate(app, page);
  assert.equal(
    (await fetch(`${app.url}src_route_js.js`).then((response) => response.text())).includes("the route"),
    false,
  );
  await page.evaluate(() => window.openRoute());
  await expectText(page, "#app", "the route");
  assert.equal(await page.wasReloaded(), false);
});

test("webpack-dev-middleware and webpack-hot-middleware work through the Node API, in memory", async (t) => {
  const app = createApp(
    t,
    {
      ...SHOWS_TEXT,
      "server.js": `const compiler = require("webpack")(require("./webpack.config"));
        const server = require("express")()
          .use(require("webpack-dev-middleware")(compiler))
          .use(require("webpack-hot-middleware")(compiler))
          .listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port + "/"));`,
    },
    {
      plugins: `new (require("webpack").HotModuleReplacementPlugin)()`,
      config: `entry: ["webpack-hot-middleware/client", "./src"]`,
    },
  );
  const server = startNode(app.scope, app.root, [
    "--require",
    require.resolve("../../dist/register"),
    "server.js",
  ]);
  const [url] = await server.waitFor(/http:\S+/);
  await expectUpdate(app, await openMarked(t, url));
  assert.equal(app.exists("dist"), false);
});
