/** Left to itself, sass-embedded starts a process for each stylesheet. This keeps one for a whole build or watch. */
import type { Compiler } from "../../compiler/Compiler";

interface SassCompiler {
  compileStringAsync(source: string, options: object): Promise<unknown>;
  dispose(): Promise<void>;
}

interface EmbeddedSass extends Pick<SassCompiler, "compileStringAsync"> {
  info: string;
  initAsyncCompiler?(): Promise<SassCompiler>;
}

const NAME = "shared Sass";

/** By the entry point of the package. */
const standIns = new WeakMap<Compiler, Map<string, EmbeddedSass>>();

/** Undefined for a version that cannot keep its process. */
export function sharedEmbeddedSass(compiler: Compiler, file: string): EmbeddedSass | undefined {
  const sass = require(file) as EmbeddedSass;
  if (!sass.initAsyncCompiler) return undefined;
  if (!standIns.has(compiler)) standIns.set(compiler, new Map());
  const known = standIns.get(compiler)!;
  if (!known.has(file)) known.set(file, share(compiler, sass));
  return known.get(file);
}

function share(compiler: Compiler, sass: EmbeddedSass): EmbeddedSass {
  let starting: Promise<SassCompiler> | undefined;
  const stop = () => {
    // A process that has died needs no stopping.
    starting?.then((running) => running.dispose()).catch(() => {});
    starting = undefined;
  };
  // The process keeps Node alive, and not every caller closes its compiler.
  const stopUnlessWatching = () => void (compiler.watchMode || stop());
  compiler.hooks.afterDone.tap(NAME, stopUnlessWatching);
  compiler.hooks.failed.tap(NAME, stopUnlessWatching);
  compiler.hooks.watchClose.tap(NAME, stop);
  compiler.hooks.shutdown.tap(NAME, stop);

  return {
    info: sass.info,
    async compileStringAsync(source, options) {
      const used = (starting ??= sass.initAsyncCompiler!());
      try {
        return await (await used).compileStringAsync(source, options);
      } catch (error) {
        const isInStylesheet = "sassMessage" in Object(error);
        if (isInStylesheet) throw error;
        if (starting === used) stop();
        return sass.compileStringAsync(source, options);
      }
    },
  };
}
