/**
 * A stand-in for the package `sass`, which compiles about twice as fast when it is called synchronously.
 * A stylesheet that fails is compiled again in the ordinary way, so that the error is the real one.
 */
import type { SassPackage } from "./find-sass";
import type { ImporterCall, SassJob, SassOutput } from "./messages";
import { SassThreads } from "./SassThreads";

type Logger = Record<"warn" | "debug", (message: string, details: object) => void>;
type LegacyImporter = (url: string, previous: string, done: (found: unknown) => void) => void;

interface Importer {
  canonicalize(url: string, context: object): Promise<URL | null> | null;
  load(url: URL): Promise<{ sourceMapUrl?: URL } | null> | null;
}

/** The user has no importer, so a list holds at most sass-loader's own. */
interface Options {
  url?: URL;
  importers?: Importer[];
  importer?: LegacyImporter[];
  logger?: Logger;
}

interface Sass {
  info: string;
  compileStringAsync(source: string, options: Options): Promise<object>;
  render(options: Options, done: (error: Error | null, result?: object) => void): void;
}

const standIns = new Map<string, Sass>();

export function synchronousSass(sass: SassPackage): Sass {
  if (!standIns.has(sass.file)) standIns.set(sass.file, createStandIn(sass));
  return standIns.get(sass.file)!;
}

function createStandIn({ file, version }: SassPackage): Sass {
  const threads = new SassThreads(file);
  const compile = async (source: string | undefined, options: Options) => {
    const output = await threads.compile(jobOf(source, options), (call) => callImporter(options, call));
    if (output) replayLog(output, options.logger);
    return output;
  };
  return {
    info: `dart-sass\t${version.join(".")}\t(Sass Compiler)\t[Dart]`,
    async compileStringAsync(source, options) {
      const output = await compile(source, options);
      if (!output) return (require(file) as Sass).compileStringAsync(source, options);
      return { css: output.css, sourceMap: output.map, loadedUrls: output.loaded.map((url) => new URL(url)) };
    },
    render(options, done) {
      const finish = (output: SassOutput | undefined) => {
        if (!output) return (require(file) as Sass).render(options, done);
        done(null, { css: output.css, map: output.map, stats: { includedFiles: output.loaded } });
      };
      compile(undefined, options).then(finish).catch(done);
    },
  };
}

function jobOf(source: string | undefined, { url, importers, importer, logger, ...plain }: Options): SassJob {
  // Sass colours its messages for a terminal, which a thread does not have.
  const options = { alertColor: Boolean(process.stdout.isTTY), ...plain, url: url?.href };
  return {
    source,
    options,
    hasImporter: Boolean((importers ?? importer)?.length),
    hasLogger: Boolean(logger),
  };
}

async function callImporter({ importers, importer }: Options, call: ImporterCall): Promise<unknown> {
  if (call.method === "legacy") {
    return new Promise((done) =>
      importer![0].call({ fromImport: call.fromImport }, call.url, call.previous, done),
    );
  }
  if (call.method === "load") {
    const loaded = await importers![0].load(new URL(call.url));
    return loaded && { ...loaded, sourceMapUrl: loaded.sourceMapUrl?.href };
  }
  const containingUrl = call.containingUrl ? new URL(call.containingUrl) : null;
  return (await importers![0].canonicalize(call.url, { fromImport: call.fromImport, containingUrl }))?.href;
}

function replayLog({ log }: SassOutput, logger: Logger | undefined): void {
  for (const entry of log) {
    if (entry[0] === "print") process.stderr.write(entry[1]);
    else logger![entry[0]](entry[1], entry[2]);
  }
}
