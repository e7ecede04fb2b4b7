/** Runs the project's `sass` synchronously. While the main thread resolves an import, this one sleeps. */
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { FromThread, ImporterAnswer, ImporterCall, LogEntry, SassJob, SassOutput } from "./messages";

interface Sass {
  compileString(source: string, options: object): { css: string; sourceMap?: object; loadedUrls: URL[] };
  renderSync(options: object): { css: Buffer; map?: Buffer; stats: { includedFiles: string[] } };
}

interface Position {
  line: number;
  column: number;
  offset: number;
}

interface LogDetails {
  deprecation?: boolean;
  stack?: string;
  span?: { start: Position; end: Position; url?: URL; text: string; context?: string };
}

const { file, answers, signal } = workerData as { file: string; answers: MessagePort; signal: Int32Array };
const sass = require(file) as Sass;
const send = (message: FromThread) => parentPort!.postMessage(message);

let log: LogEntry[] = [];
// What a thread prints is lost if the process ends first.
process.stderr.write = (text: unknown) => log.push(["print", String(text)]) > 0;

parentPort!.on("message", (job: SassJob) => {
  log = [];
  try {
    send({ output: job.source === undefined ? render(job) : compile(job) });
  } catch {
    send({});
  }
});

function compile({ source, options, hasImporter, hasLogger }: SassJob): SassOutput {
  const { css, sourceMap, loadedUrls } = sass.compileString(source!, {
    ...options,
    url: new URL(options.url as string),
    importers: hasImporter ? [{ canonicalize, load }] : [],
    logger: hasLogger ? logger : undefined,
  });
  const map = sourceMap && JSON.parse(JSON.stringify(sourceMap));
  return { css, map, loaded: [...loadedUrls].map(String), log };
}

function render({ options, hasImporter, hasLogger }: SassJob): SassOutput {
  const { css, map, stats } = sass.renderSync({
    ...options,
    importer: hasImporter ? [importLegacy] : undefined,
    logger: hasLogger ? logger : undefined,
  });
  return { css: css.toString(), map: map?.toString(), loaded: [...stats.includedFiles], log };
}

function canonicalize(url: string, context: { fromImport: boolean; containingUrl?: URL | null }): URL | null {
  const { fromImport, containingUrl } = context;
  const found = ask({ method: "canonicalize", url, fromImport, containingUrl: containingUrl?.href });
  return found ? new URL(found as string) : null;
}

function load(url: URL): object | null {
  const loaded = ask({ method: "load", url: url.href }) as { sourceMapUrl?: string } | null;
  return loaded && { ...loaded, sourceMapUrl: loaded.sourceMapUrl && new URL(loaded.sourceMapUrl) };
}

function importLegacy(this: { fromImport: boolean }, url: string, previous: string): unknown {
  return ask({ method: "legacy", url, previous, fromImport: this.fromImport });
}

function ask(call: ImporterCall): unknown {
  Atomics.store(signal, 0, 0);
  send({ call });
  Atomics.wait(signal, 0, 0);
  const { value, hasFailed } = receiveMessageOnPort(answers)!.message as ImporterAnswer;
  if (hasFailed) throw new Error("The importer failed.");
  return value;
}

const logger = {
  warn: (message: string, details: LogDetails) => log.push(["warn", message, plainDetails(details)]),
  debug: (message: string, details: LogDetails) => log.push(["debug", message, plainDetails(details)]),
};

/** Sass gives objects with getters, which a message would lose. */
function plainDetails({ deprecation, stack, span }: LogDetails): object {
  if (!span) return { deprecation, stack };
  const [start, end] = [span.start, span.end].map(({ line, column, offset }) => ({ line, column, offset }));
  return {
    deprecation,
    stack,
    span: { start, end, url: span.url?.href, text: span.text, context: span.context },
  };
}
