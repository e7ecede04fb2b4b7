import * as http from "node:http";
import * as https from "node:https";
import type { Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync, unzipSync } from "node:zlib";
import { downloadFailed } from "../../../diagnostics/catalogue/http";
import { toError } from "../../../diagnostics/WebpackError";

export interface Download {
  content: Buffer;
  contentType: string;
  /** Where the redirects ended. */
  resolved: string;
  /** False when the server forbids keeping it. */
  isStorable: boolean;
}

const MOST_REDIRECTS = 20;
const LONGEST_SILENCE = 60_000;
const HEADERS = { "accept-encoding": "gzip, deflate, br", "user-agent": "mypack" };

/** Follows redirects. `check` sees each address before anything is sent to it. */
export async function download(url: string, check: (url: string) => void, proxy?: string): Promise<Download> {
  let isStorable = true;
  for (let resolved = url, hops = 0; hops <= MOST_REDIRECTS; hops++) {
    check(resolved);
    const { response, content } = await get(new URL(resolved), proxy).catch((error: Error) => {
      throw toError(downloadFailed(resolved, error.message), { error });
    });
    const { statusCode = 0, headers } = response;
    isStorable &&= !/no-(cache|store)/.test(headers["cache-control"] ?? "");
    if (statusCode === 200) {
      return { content, contentType: headers["content-type"] ?? "", resolved, isStorable };
    }
    if (!headers.location || statusCode < 300 || statusCode >= 400) {
      throw toError(downloadFailed(resolved, `the server answered with status ${statusCode}`));
    }
    resolved = new URL(headers.location, resolved).href;
  }
  throw toError(downloadFailed(url, "it redirects too often"));
}

async function get(url: URL, proxy: string | undefined) {
  const options: https.RequestOptions = { headers: HEADERS };
  if (proxy) {
    const socket = await openTunnel(url, proxy);
    const tunnel = { socket } as https.AgentOptions;
    if (url.protocol === "https:") options.agent = new https.Agent(tunnel);
    else options.createConnection = () => socket;
  }
  const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
    send(url, options).on("response", resolve).on("error", reject);
  });
  return { response, content: decompress(await buffer(response), response.headers["content-encoding"]) };
}

function send(url: URL, options: https.RequestOptions): http.ClientRequest {
  const request = (url.protocol === "https:" ? https : http).request(url, {
    ...options,
    timeout: LONGEST_SILENCE,
  });
  return request.on("timeout", () => request.destroy(new Error("the server does not answer"))).end();
}

function openTunnel({ hostname, port, protocol }: URL, proxy: string): Promise<Socket> {
  const path = `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`;
  return new Promise((resolve, reject) => {
    send(new URL(proxy), { method: "CONNECT", path })
      .on("error", reject)
      .on("connect", ({ statusCode }, socket) => {
        if (statusCode === 200) return resolve(socket);
        socket.destroy();
        reject(new Error(`the proxy answered with status ${statusCode}`));
      });
  });
}

function decompress(body: Buffer, encoding: string | undefined): Buffer {
  if (encoding === "br") return brotliDecompressSync(body);
  return encoding === "gzip" || encoding === "deflate" ? unzipSync(body) : body;
}
