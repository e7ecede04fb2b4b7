import { redirectImports } from "../../compat/redirect/imports";
import {
  loaderGaveNothing,
  relativeLoaderDependency,
  unhandledScheme,
} from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { type Eventually, andThen, settle } from "../../support/callbacks";
import { extend } from "../../support/engine-hints";
import { isAbsolutePath, joinPath, parseResource } from "../../support/paths";
import { beginWork } from "../../support/pending-work";
import { type Build, readSourceFile, readSourceText, toText } from "../build-normal-module";
import { getScheme } from "../request";
import { createLoaderContext } from "./create-context";
import { LoaderClock } from "./LoaderClock";
import type { LoaderContext, LoaderResult } from "./LoaderContext";
import { LoaderSlots } from "./LoaderSlots";
import { checkBinaryInput, textForLoader } from "./text-input";
import { traitsOf } from "./threads/portable-loaders";
import {
  findForeignMembers,
  hasPortableLoader,
  prepareForMisses,
  routeThroughQueues,
} from "./threads/route-loaders";

const INPUT_KINDS = ["fileDependencies", "contextDependencies", "missingDependencies"] as const;

const replacements = () =>
  require("../../native/replace-loaders") as typeof import("../../native/replace-loaders");

interface ChainOutcome extends Record<(typeof INPUT_KINDS)[number], string[]> {
  error?: unknown;
  result?: LoaderResult;
  cacheable: boolean;
}

/** Runs the module's loaders, and records on the module what they read. */
export function runLoaders(build: Build): Eventually<LoaderResult> {
  const { module, compilation, hooks } = build;
  // Plugins may change the loaders. Otherwise the context can wait until the chain really runs.
  const context = hooks.loader.isUsed() || hooks.beforeLoaders.isUsed() ? prepareContext(build) : undefined;
  const run = () =>
    LoaderSlots.of(compilation).run(module.loaders.at(-1)?.loader ?? "", () =>
      runAndCheck(build, context ?? prepareContext(build)),
    );

  const { path } = parseResource(module.resource);
  const isPlainFile = isAbsolutePath(path) && !module.extractSourceMap && !hooks.readResource.get(undefined);
  if (module.loaders.length === 0 && isPlainFile) {
    module.buildInfo!.fileDependencies.add(path);
    return andThen((module.binary ? readSourceFile : readSourceText)(build.fs, path), (content) => [content]);
  }

  // What a plugin supplies as the resource is not a tracked input.
  const isTracked =
    (isAbsolutePath(path) || path.startsWith("data:")) && !hooks.readResource.get(getScheme(path));
  if (!mayBeStored(build) || !isTracked) return run();
  const { LoaderCache } =
    require("../../cache/filesystem/LoaderCache") as typeof import("../../cache/filesystem/LoaderCache");
  const isReplaced =
    compilation.options.mypack.native &&
    module.loaders.some(({ loader }) => replacements().hasReplacement(loader));
  if (!isReplaced) prepareForMisses(compilation, module);
  return LoaderCache.of(compilation)?.provide(module, run) ?? run();
}

function prepareContext(build: Build): LoaderContext {
  const { module, hooks } = build;
  const context = createLoaderContext(build);
  const beforePlugins = hasPortableLoader(module) && { ...context };
  hooks.loader.call(context, module);
  hooks.beforeLoaders.call(module.loaders, module, context);
  if (beforePlugins) routeThroughQueues(context, findForeignMembers(context, beforePlugins));
  if (build.options.mypack.native) replacements().replaceLoaders(context);
  return context;
}

async function runAndCheck(build: Build, context: LoaderContext): Promise<LoaderResult> {
  const { module, compilation } = build;
  const outcome = await (mayBeStored(build) ? runNoticingTaps(build, context) : runChain(build, context));
  recordInputs(build, outcome);
  if (outcome.error) {
    const loader = module.getCurrentLoader(context);
    if (!loader || readFailures.has(outcome.error as object)) throw outcome.error;
    const { toLoaderError } = require("../build-errors") as typeof import("../build-errors");
    throw toLoaderError(build, "failure", loader.loader, outcome.error);
  }
  const content = outcome.result?.[0];
  if (typeof content === "string" || Buffer.isBuffer(content)) {
    return checkBinaryInput(build, outcome.result!);
  }
  throw toError(loaderGaveNothing(compilation.requestShortener.shorten(module.loaders[0]?.loader ?? "")));
}

function mayBeStored({ options: { cache } }: Build): boolean {
  return cache !== false && cache.type === "filesystem";
}

/** A portable loader is known not to tap the compilation, and watching for that is not free. */
function runNoticingTaps(build: Build, context: LoaderContext): Promise<ChainOutcome> {
  if (build.module.loaders.every(({ loader, options }) => traitsOf(loader, options))) {
    return runChain(build, context);
  }
  const lateTaps =
    require("../../cache/filesystem/late-taps") as typeof import("../../cache/filesystem/late-taps");
  return lateTaps.runNoticingTaps(context, () => runChain(build, context));
}

/** Errors of reading the resource, for which the loader next in line is not to blame. */
const readFailures = new WeakSet<object>();

function runChain(build: Build, context: LoaderContext): Promise<ChainOutcome> {
  const { resource, loaders } = build.module;
  const clock = LoaderClock.of(build.compilation.compiler);
  const processResource = (_context: unknown, _path: string, callback: (...args: unknown[]) => void) => {
    applySourceTests(build, context);
    clock?.follow(context);
    settle(readResource(build, context), (error, result) => {
      if (error) readFailures.add(error);
      callback(error, ...(result ?? []));
    });
  };
  if (loaders.some(({ type }) => type === "module")) redirectImports();
  const { requestShortener } = build.compilation;
  const endWork = beginWork(() => {
    const loader = requestShortener.shorten(context.loaders[context.loaderIndex]?.path);
    return `the loader ${loader}, on ${requestShortener.shorten(resource)}`;
  });
  const running = new Promise<ChainOutcome>((resolve) => {
    require("loader-runner").runLoaders(
      { resource, loaders, context, processResource },
      (error: unknown, outcome: ChainOutcome) => resolve(extend(outcome, { error })),
    );
  });
  return running.finally(() => {
    clock?.close(context);
    endWork();
  });
}

async function readResource(build: Build, context: LoaderContext): Promise<LoaderResult> {
  const { module } = build;
  const firstToRun = context.loaders.findLast((loader) => loader.normal);
  const content = await readContent(build, context, Boolean(firstToRun && !firstToRun.raw));
  let result = content;
  if (firstToRun && !firstToRun.raw) result = textForLoader(build, content, firstToRun.path);
  else if (!firstToRun && !module.binary) result = toText(module, content);
  if (!module.extractSourceMap || !(module.useSourceMap || module.useSimpleSourceMap)) return [result];
  const { extractSourceMap } = require("./extract-source-map") as typeof import("./extract-source-map");
  return extractSourceMap(build, context, result);
}

async function readContent(
  build: Build,
  context: LoaderContext,
  isForText: boolean,
): Promise<string | Buffer> {
  const { module, hooks, fs } = build;
  const { resource, resourcePath } = context;
  const scheme = getScheme(resource);
  const supplied =
    (await hooks.readResource.get(scheme)?.promise(context)) ??
    (await hooks.readResourceForScheme.get(scheme)?.promise(resource, module));
  if (supplied !== undefined && supplied !== null) return supplied;
  if (!scheme) {
    context.addDependency(resourcePath);
    // The disk cache must hash the very bytes that the loaders got, and finds those in the file system's cache.
    return (isForText && !mayBeStored(build) ? readSourceText : readSourceFile)(fs, resourcePath);
  }
  const { decodeDataUrl } = require("../schemes/built-in") as typeof import("../schemes/built-in");
  const decoded = decodeDataUrl(module.resource);
  if (!decoded) throw toError(unhandledScheme(scheme, resource));
  return decoded;
}

/** A loader with a `sourceTest` lets the input that fails it pass through. */
function applySourceTests({ module }: Build, context: LoaderContext): void {
  for (const [index, { sourceTest }] of module.loaders.entries()) {
    const loader = context.loaders[index];
    const { normal } = loader;
    if (!sourceTest || !normal) continue;
    loader.normal = (...input) =>
      sourceTest(String(input[0]))
        ? normal.apply(context, input)
        : context.callback(null, ...(input as LoaderResult));
  }
}

function recordInputs({ module, options }: Build, outcome: ChainOutcome): void {
  const info = module.buildInfo!;
  const add = (kind: string, path: string) => (info[kind] ??= new Set()).add(path);
  info.cacheable &&= outcome.cacheable;
  for (const kind of INPUT_KINDS) {
    for (const path of outcome[kind].map(String)) {
      if (isAbsolutePath(path)) {
        add(kind, path);
        continue;
      }
      module.addWarning(toError(relativeLoaderDependency(path), { module }));
      // A glob is watched as the folder in which its wildcards start.
      const fixedPart = path.replace(/[^\\/]*\*.*/s, ".");
      add(
        fixedPart === path ? kind : "contextDependencies",
        joinPath(module.context ?? options.context, fixedPart),
      );
    }
  }
  for (const { loader } of module.loaders) add("buildDependencies", loader);
}
