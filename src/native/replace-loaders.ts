/** Puts the replacements in the place of the loaders of a chain. */
import type { LoaderContext, LoaderResult, RunningLoader } from "../make/loaders/LoaderContext";
import { callLoader } from "../make/loaders/threads/call-loader";
import { settle } from "../support/callbacks";
import { recordForModule } from "./record";
import { LOADER_REPLACEMENTS, OFFLOADING_LOADERS } from "./tables/loaders";

const PACKAGE_OF_FILE = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/;

export function packageOf(file: string): string {
  return PACKAGE_OF_FILE.exec(file)?.[1].replace("\\", "/") ?? "";
}

export function hasReplacement(loaderFile: string): boolean {
  return LOADER_REPLACEMENTS.has(packageOf(loaderFile));
}

/** Call last before loader-runner gets the context. The replacements step in as it sets `loaders`. */
export function replaceLoaders(context: LoaderContext): void {
  if (!context._module.loaders.some(({ loader }) => hasReplacement(loader))) return;
  const routeThroughQueues = Object.getOwnPropertyDescriptor(context, "loaders")?.set;
  const replace = (loaders: RunningLoader[]): void => {
    Object.defineProperty(context, "loaders", { value: loaders, writable: true, enumerable: true });
    routeThroughQueues?.(loaders);
    const last = loaders.findLastIndex((loader) => hasReplacement(loader.path));
    for (const loader of loaders.slice(0, last + 1)) {
      const name = packageOf(loader.path);
      if (OFFLOADING_LOADERS.has(name)) loader.pitchExecuted = true;
      else if (LOADER_REPLACEMENTS.has(name)) replaceLoader(context, loader, name);
    }
  };
  Object.defineProperty(context, "loaders", { set: replace, configurable: true });
}

function replaceLoader(context: LoaderContext, loader: RunningLoader, tool: string): void {
  const addToQueue = loader.normal;
  loader.pitchExecuted = true;
  loader.normal = (...input: [content: string, sourceMap?: LoaderResult[1], meta?: unknown]) => {
    const done = context.async();
    const answering = (async () => LOADER_REPLACEMENTS.get(tool)!()(context, ...input))();
    settle(answering, (error, answer) => {
      if (error || !answer) return done(error);
      if ("result" in answer) {
        recordForModule(context._module, { tool, isReplaced: true, reason: answer.caveat });
        return done(null, ...answer.result);
      }
      recordForModule(context._module, { tool, isReplaced: false, reason: answer.declined });
      if (addToQueue) addToQueue(...input);
      else callLoader(loader.path, context, input, done);
    });
  };
}
