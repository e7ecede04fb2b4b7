// Serves a folder on 127.0.0.1, for the tests, the benchmark and the demo.
const { once } = require("node:events");
const fs = require("node:fs/promises");
const http = require("node:http");
const path = require("node:path");

const CONTENT_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

async function readAsset(folder, url) {
  const name = decodeURIComponent(new URL(url, "http://127.0.0.1").pathname);
  // Normalizing an absolute path drops every "..", so the file lies inside the folder.
  const file = path.join(folder, path.normalize(name), name.endsWith("/") ? "index.html" : "");
  return { type: CONTENT_TYPES[path.extname(file)], body: await fs.readFile(file) };
}

/** `intercept(request, response)` sees each request first, and returns true when it has answered. */
async function serveFolder(folder, { intercept } = {}) {
  const server = http.createServer(async (request, response) => {
    if (intercept?.(request, response)) return;
    try {
      const { type = "application/octet-stream", body } = await readAsset(folder, request.url);
      response.writeHead(200, { "content-type": type, "access-control-allow-origin": "*" }).end(body);
    } catch {
      // Browsers ask for the icon unprompted, and would log its absence as an error of the page.
      response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

module.exports = { serveFolder };
