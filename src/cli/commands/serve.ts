import { createRequire } from "node:module";
import path from "node:path";
import { missingDevServer, sharedDevServerPort } from "../../diagnostics/catalogue/watch";
import { toError } from "../../diagnostics/WebpackError";
import { awaitCallback } from "../../support/callbacks";
import { processArguments } from "../flags/assign";
import { type Flags, getArguments } from "../flags/describe";
import type { CommandLine } from "../flags/parse";
import { printNativeHint } from "../native-hint";
import { type AnyCompiler, compilersOf, createProjectCompiler, loadProject, endsWithStdin } from "../project";
import { isReload, runUntilShutdown } from "../reload";
import { reportStalls } from "../stalls";
import type { Command } from ".";

interface DevServerClass {
  schema: object;
  new (options: object, compiler: AnyCompiler): { start(): Promise<void>; stop(): Promise<void> };
}

type ServerOptions = Record<string, unknown>;

export const command: Command = {
  usesConfig: true,
  flags: serverFlags,
  run(line) {
    const DevServer = loadDevServer();
    return runUntilShutdown(
      () => loadProject(line, { WEBPACK_SERVE: true }),
      async (project) => {
        // The dev server starts the watcher, so the compiler must not start one too.
        const configs = project.configs.map((config) => ({ ...config, watch: false }));
        const compiler = createProjectCompiler({ ...project, configs });
        for (const { options } of compilersOf(compiler)) {
          options.stats.colors = line.flags.color ?? options.stats.colors;
        }
        // After the server's middleware has printed the stats.
        for (const each of compilersOf(compiler)) {
          each.hooks.afterDone.tap("mypack", (stats) => printNativeHint([stats]));
        }
        const servers = serverOptionsOf(compiler, line).map((options) => new DevServer(options, compiler));
        for (const server of servers) await server.start();
        reportStalls();
        return {
          endsWithStdin: endsWithStdin(compiler),
          async close() {
            for (const server of servers) await server.stop();
            await awaitCallback((done) => compiler.close(done));
          },
        };
      },
    );
  },
};

function loadDevServer(): DevServerClass {
  const name = process.env.WEBPACK_DEV_SERVER_PACKAGE ?? "webpack-dev-server";
  let file: string;
  try {
    file = require.resolve(name, { paths: [process.cwd(), __dirname] });
  } catch {
    throw toError(missingDevServer());
  }
  const exported = createRequire(path.resolve("index.js"))(file);
  return exported.default ?? exported;
}

function serverFlags(): Flags {
  return getArguments(loadDevServer().schema);
}

/** One server for each configuration that describes one, or else a single one. Each serves every compiler. */
function serverOptionsOf(compiler: AnyCompiler, line: CommandLine): ServerOptions[] {
  const settings = compilersOf(compiler).map(
    ({ options }) => options.devServer as ServerOptions | false | undefined,
  );
  const described = settings.filter((devServer) => typeof devServer === "object");
  const flags = serverFlags();
  const values = Object.fromEntries(Object.entries(line.flags).filter(([name]) => name in flags));
  const ports = new Set<string>();
  return (described.length > 0 ? described : [{}]).map((given) => {
    // Signals are handled here, and a reload must not open another tab.
    const options: ServerOptions = { ...given, setupExitSignals: false };
    processArguments(flags, options, values);
    if (isReload) options.open = false;
    const port = String(options.port);
    if (ports.has(port) && Number(port) > 0) throw toError(sharedDevServerPort(port));
    ports.add(port);
    return options;
  });
}
