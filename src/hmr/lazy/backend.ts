// The server by which a running application asks for a module to be compiled.
import { once } from "node:events";
import * as http from "node:http";
import type { ServerOptions } from "node:https";
import type { AddressInfo, ListenOptions, Socket } from "node:net";
import * as path from "node:path";
import { CLIENTS_FOLDER } from "../../compat/redirect/locations";
import type { Compiler } from "../../compiler/Compiler";
import type { Module } from "../../graph/Module";
import type { Callback } from "../../support/callbacks";
import { fingerprint } from "../../support/hash";

export interface ModuleStatus {
  /** The request of the module that talks to the backend at run time. */
  client: string;
  /** What the client sends to name this module. */
  data: string;
  active: boolean;
}

export interface Backend {
  module(module: Module): ModuleStatus;
  dispose(callback: Callback): void;
}

export interface BackendOptions {
  client?: string;
  listen?: number | ListenOptions | ((server: http.Server) => void);
  protocol?: "http" | "https";
  server?: ServerOptions | (() => http.Server);
}

const PREFIX = "/lazy-compilation-using-";

/** A module that was asked for stays active for as long as the compiler lives. */
export async function startBackend(compiler: Compiler, options: BackendOptions = {}): Promise<Backend> {
  const isActiveByKey = new Map<string, boolean>();
  const sockets = new Set<Socket>();
  const { server, protocol } = createServer(options);
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket));
  });
  server.on("request", (request, response) => {
    if (!request.url?.startsWith(PREFIX)) {
      // A server of the user's may have other routes.
      if (server.listenerCount("request") === 1) response.writeHead(404).end();
      return;
    }
    const keys = request.url.slice(PREFIX.length).split("@");
    const wanted = keys.filter((key) => isActiveByKey.get(key) === false);
    for (const key of wanted) isActiveByKey.set(key, true);
    response.writeHead(200, { "content-type": "text/event-stream", "access-control-allow-origin": "*" });
    response.write("\n");
    if (wanted.length > 0) compiler.watching?.invalidate();
  });
  await listen(server, options.listen);

  const kind = compiler.options.externalsPresets.node ? "node" : "web";
  const clientFile = options.client ?? path.join(CLIENTS_FOLDER, `lazy-compilation-${kind}.js`);
  const client = `${clientFile}?${encodeURIComponent(`${protocol}://${hostOf(server)}${PREFIX}`)}`;
  return {
    module(module) {
      const data = fingerprint(module.identifier());
      if (!isActiveByKey.has(data)) isActiveByKey.set(data, false);
      return { client, data, active: isActiveByKey.get(data)! };
    },
    dispose(callback) {
      server.close(() => callback());
      for (const socket of sockets) socket.destroy();
    },
  };
}

function createServer({ server = {}, protocol }: BackendOptions): { server: http.Server; protocol: string } {
  if (typeof server === "function") return { server: server(), protocol: protocol ?? "http" };
  if (protocol !== "https" && !("key" in server || "pfx" in server)) {
    return { server: http.createServer(server), protocol: "http" };
  }
  const https = require("node:https") as typeof import("node:https");
  return { server: https.createServer(server), protocol: protocol ?? "https" };
}

async function listen(server: http.Server, where: BackendOptions["listen"]): Promise<void> {
  const listening = once(server, "listening");
  if (typeof where === "function") where(server);
  else {
    server.listen({ host: "127.0.0.1", port: 0, ...(typeof where === "number" ? { port: where } : where) });
  }
  if (!server.listening) await listening;
}

function hostOf(server: http.Server): string {
  const { address, family, port } = server.address() as AddressInfo;
  if (address === "::" || address === "0.0.0.0") return `localhost:${port}`;
  return family === "IPv6" ? `[${address}]:${port}` : `${address}:${port}`;
}
