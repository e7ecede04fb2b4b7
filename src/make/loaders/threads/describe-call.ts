/** Turns a call of a loader into data that a worker can take. */
import { isRedirectInstalled } from "../../../compat/redirect";
import type { Compilation } from "../../../compiler/Compilation";
import { isPlainObject } from "../../../config/merge";
import type { LoaderCallback, LoaderContext, RunningLoader } from "../LoaderContext";
import type { LaneSetup, LoaderJob } from "./messages";

export interface Call {
  context: LoaderContext;
  foreignMembers: string[];
  input: unknown[];
  done: LoaderCallback;
}

const DEEPEST_OPTION = 20;

export function describeLane(compilation: Compilation, loader: RunningLoader): LaneSetup {
  const { cache, experiments, plugins, validate } = compilation.options;
  const { fileSystem: _, ...resolve } = compilation.options.resolve;
  const canResolve =
    isCloneable(resolve) && !compilation.resolverFactory.hooks.resolver.get("normal")?.isUsed();
  return {
    file: loader.path,
    options: loader.options,
    validatesOptions: validate !== false,
    resolve: canResolve ? resolve : undefined,
    experiments: { css: experiments.css },
    pluginNames: plugins.map((plugin) => plugin?.constructor?.name),
    environmentVariables: { ...process.env },
    redirectsWebpack: isRedirectInstalled(),
    reportsLoadedCode: Boolean(cache && cache.type === "filesystem"),
  };
}

export function describeCall(lane: number, setup: LaneSetup | undefined, call: Call): LoaderJob {
  const { context, foreignMembers, input } = call;
  const [content, sourceMap] = input;
  const members: LoaderJob["members"] = { environment: context.environment };
  for (const name of Object.keys(context)) {
    const value = context[name as keyof LoaderContext];
    if (Object(value) !== value) members[name] = value;
  }
  return {
    lane,
    setup,
    input: [
      content,
      sourceMap && JSON.parse(typeof sourceMap === "string" ? sourceMap : JSON.stringify(sourceMap)),
    ],
    members,
    foreignMembers,
    moduleType: context._module.type,
    hasOwnResolveOptions: Boolean(context._module.resolveOptions),
  };
}

export function isCloneable(value: unknown, depth = 0): boolean {
  if (Object(value) !== value) return typeof value !== "symbol";
  if (value instanceof RegExp) return true;
  const isData = depth < DEEPEST_OPTION && (Array.isArray(value) || isPlainObject(value));
  return isData && Object.values(value).every((item) => isCloneable(item, depth + 1));
}
