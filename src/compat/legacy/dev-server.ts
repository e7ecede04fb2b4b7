import path from "node:path";
import type { Foreign, OpenRecord } from "../../support/foreign";
import type { Note } from "./notes";

/** Options of webpack-dev-server 3 that moved into a group, as `[group, name]`. */
const MOVED = {
  publicPath: ["devMiddleware", "publicPath"],
  stats: ["devMiddleware", "stats"],
  index: ["devMiddleware", "index"],
  writeToDisk: ["devMiddleware", "writeToDisk"],
  overlay: ["client", "overlay"],
  progress: ["client", "progress"],
};
const REMOVED = [
  "inline",
  "lazy",
  "filename",
  "colors",
  "quiet",
  "noInfo",
  "clientLogLevel",
  "watchContentBase",
  "useLocalIp",
];

export function modernizeDevServer(devServer: OpenRecord, note: Note): void {
  const translate = (old: string, modern: string, apply: (value: Foreign) => void = () => {}) => {
    const value = devServer[old];
    if (value === undefined) return;
    delete devServer[old];
    apply(value);
    note(`devServer.${old}`, modern);
  };
  translate("contentBase", "devServer.static", (folders) => {
    const publicPath = devServer.contentBasePublicPath ?? "/";
    devServer.static =
      folders && [folders].flat().map((folder) => ({ directory: path.resolve(String(folder)), publicPath }));
  });
  translate("contentBasePublicPath", "devServer.static.publicPath");
  translate("hotOnly", 'devServer.hot: "only"', (isOn) => {
    if (isOn) devServer.hot = "only";
  });
  translate("disableHostCheck", 'devServer.allowedHosts: "all"', (isOn) => {
    if (isOn) devServer.allowedHosts = "all";
  });
  translate("openPage", "devServer.open", (page) => {
    devServer.open &&= page;
  });
  translate("before", "devServer.setupMiddlewares", (before) => {
    devServer.setupMiddlewares = (middlewares: unknown[], server: OpenRecord) => {
      before(server.app, server, server.compiler);
      return middlewares;
    };
  });
  for (const [old, [group, name]] of Object.entries(MOVED)) {
    translate(old, `devServer.${group}.${name}`, (value) => {
      devServer[group] = { [name]: value, ...devServer[group] };
    });
  }
  for (const old of REMOVED) translate(old, "remove it");
}
