const assert = require("node:assert/strict");
const { once } = require("node:events");
const http = require("node:http");
const net = require("node:net");
const { test } = require("node:test");
const { gzipSync } = require("node:zlib");
const { build } = require("../support/build");

for (const name of ["http_proxy", "HTTP_PROXY"]) delete process.env[name];

async function listen(t, server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

async function startSite(t) {
  const site = { requests: [], value: 1 };
  const server = http.createServer(({ url }, response) => {
    site.requests.push(url);
    if (url === "/lib/latest") return response.writeHead(302, { location: "/lib/v1/main.js" }).end();
    if (url === "/lib/away") return response.writeHead(302, { location: "/private.js" }).end();
    const code = {
      "/lib/v1/main.js": `export { value } from "./value.js"; export { default as local } from "local";`,
      "/lib/v1/value.js": `export const value = ${site.value};`,
    }[url];
    if (!code) return response.writeHead(404).end();
    response
      .writeHead(200, { "content-type": "text/javascript", "content-encoding": "gzip" })
      .end(gzipSync(code));
  });
  site.origin = await listen(t, server);
  site.build = (files, options, path = "/lib/latest") =>
    build(
      {
        ...files,
        "index.js": `export * from "${site.origin}${path}";`,
        "node_modules/local.js": "export default 7;",
      },
      { experiments: { buildHttp: { allowedUris: [`${site.origin}/lib/`], ...options } } },
    );
  return site;
}

function lockedFiles({ fs }) {
  const names = fs
    .readdirSync("/project", { recursive: true })
    .filter((name) => name.includes("webpack.lock"));
  const paths = names.map((name) => `/project/${name}`).filter((path) => fs.statSync(path).isFile());
  return Object.fromEntries(paths.map((path) => [path, fs.readFileSync(path, "utf8")]));
}

test("remote modules are bundled, pinned, and then built without the network", async (t) => {
  const site = await startSite(t);
  const first = await site.build({});
  assert.deepEqual({ ...first.load() }, { value: 1, local: 7 });
  const files = lockedFiles(first);
  const lock = JSON.parse(files["/project/webpack.lock"]);
  assert.equal(lock[`${site.origin}/lib/latest`].resolved, `${site.origin}/lib/v1/main.js`);

  Object.assign(site, { requests: [], value: 2 });
  assert.equal((await site.build(files, { frozen: true })).load().value, 1);
  assert.deepEqual(site.requests, []);
  assert.equal((await site.build(files, { upgrade: true })).load().value, 2);
  assert.match((await site.build(files, { upgrade: true, frozen: true })).errors[0], /outdated entry/);
  assert.match(
    (await site.build(files, { cacheLocation: false })).errors[0],
    /not the content that the lockfile pins/,
  );

  files[Object.keys(files).find((path) => path.includes("value"))] = "export const value = 3;";
  assert.match((await site.build(files)).errors[0], /not the content that the lockfile pins/);
});

test("what is not allowed or not pinned is an error, and is not asked for", async (t) => {
  const site = await startSite(t);
  assert.match((await site.build({}, { frozen: true })).errors[0], /has no entry/);
  assert.match((await site.build({}, {}, "/lib/../private.js")).errors[0], /not among the allowed/);
  assert.match((await site.build({}, {}, "/lib/away")).errors[0], /private.js is not among the allowed/);
  assert.deepEqual(site.requests, ["/lib/away"]);
  assert.match((await site.build({}, {}, "/lib/none.js")).errors[0], /status 404/);
  assert.match((await site.build({ "webpack.lock": "{" })).errors[0], /cannot be read/);
});

test("downloads go through the proxy", async (t) => {
  const site = await startSite(t);
  const tunnels = [];
  const server = http.createServer().on("connect", (request, client) => {
    tunnels.push(request.url);
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    client.pipe(net.connect(new URL(site.origin).port, "127.0.0.1")).pipe(client);
  });
  const result = await site.build({}, { proxy: await listen(t, server) }, "/lib/v1/value.js");
  assert.equal(result.load().value, 1);
  assert.deepEqual(tunnels, [new URL(site.origin).host]);
});
