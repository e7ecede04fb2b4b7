const assert = require("node:assert/strict");
const { once } = require("node:events");
const http = require("node:http");
const https = require("node:https");
const { text } = require("node:stream/consumers");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { serveApp } = require("./dev-server");

test("devServer options and flags reach the server, and Ctrl-C ends it", async (t) => {
  const backend = http.createServer((request, response) => response.end(`backend ${request.url}`));
  await once(backend.listen(0, "127.0.0.1"), "listening");
  t.after(() => backend.close());
  const app = await serveApp(
    t,
    { "src/index.js": "", "assets/note.txt": "static file" },
    {
      config: `devServer: {
        headers: { "x-test": "yes" },
        proxy: [{ context: ["/api"], target: "http://127.0.0.1:${backend.address().port}" }],
      }`,
      flags: ["--static", "assets", "--history-api-fallback", "--compress"],
    },
  );
  const get = (name) => fetch(app.url + name, { headers: { accept: "text/html" } });
  const bundle = await get("main.js");
  assert.equal(bundle.headers.get("x-test"), "yes");
  assert.equal(bundle.headers.get("content-encoding"), "gzip");
  assert.match(await bundle.text(), /hot\/dev-server/);
  assert.equal(await (await get("note.txt")).text(), "static file");
  assert.equal(await (await get("api/users")).text(), "backend /api/users");
  assert.match(await (await get("some/route")).text(), /<div id="app">/);
  assert.equal(app.exists("dist"), false);
  assert.equal(await app.server.stop("SIGINT"), 130);
});

test("without webpack-dev-server, the error gives the install command", (t) => {
  const { status, output } = createProject(t, { "src/index.js": "" }).mypack(["serve", "--port", "1"]);
  assert.equal(status, 2);
  assert.match(output, /npm install --save-dev webpack-dev-server@5/);
});

test("--server-type https serves over TLS", async (t) => {
  const app = await serveApp(
    t,
    { "src/index.js": `console.log("secure");` },
    { flags: ["--server-type", "https"] },
  );
  // The certificate is one that the server has just made for itself.
  const [response] = await once(https.get(`${app.url}main.js`, { rejectUnauthorized: false }), "response");
  assert.match(await text(response), /secure/);
});
