/** Turns a call of a loader into data that a worker can take. */
import { isRedirectInstalled } from "../../../compat/redirect";
import type { Compilation } from "../../../compiler/Compilation";
import { describeProcess } from "../../../workers/process-facts";
import type { LoaderCallback, LoaderContext, RunningLoader } from "../LoaderContext";
import { isCloneable, type LoaderJob, type LoaderSetup } from "./messages";
import { describeSharedState } from "./shared-state";

export interface Call {
  context: LoaderContext;
  foreignMembers: string[];
  input: unknown[];
  done: LoaderCallback;
  /** Runs a function as part of the chain that made the call, so that `--profile` charges the loader for it. */
  inChain(work: () => void): void;
}

export function describeLoader(compilation: Compilation, loader: RunningLoader): LoaderSetup {
  const { cache, experiments, plugins, validate } = compilation.options;
  const { fileSystem: _, ...resolve } = compilation.options.resolve;
  const canResolve =
    isCloneable(resolve) && !compilation.resolverFactory.hooks.resolver.get("normal")?.isUsed();
  const hashing = Object.entries(compilation.outputOptions).filter(([name]) => name.startsWith("hash"));
  return {
    file: loader.path,
    options: loader.options,
    validatesOptions: validate !== false,
    resolve: canResolve ? resolve : undefined,
    experiments: { css: experiments.css },
    pluginNames: plugins.map((plugin) => plugin?.constructor?.name),
    output: Object.fromEntries(hashing.filter(([, value]) => isCloneable(value))),
    process: describeProcess(),
    sharedState: describeSharedState(),
    redirectsWebpack: isRedirectInstalled(),
    reportsLoadedCode: Boolean(cache && cache.type === "filesystem"),
  };
}

export function describeCall(queueId: number, setup: LoaderSetup | undefined, call: Call): LoaderJob {
  const { context, foreignMembers, input } = call;
  const [content, sourceMap] = input;
  const members: LoaderJob["members"] = { environment: context.environment };
  for (const name of Object.keys(context)) {
    const value = context[name as keyof LoaderContext];
    if (Object(value) !== value) members[name] = value;
  }
  return {
    queueId,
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
