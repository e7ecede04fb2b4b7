import type { ResolveRequest } from "enhanced-resolve";
import { cachedCleverMerge } from "../../config/merge";
import { isCachedDisk } from "../../support/cached-disk";
import { takeCallback } from "../../support/callbacks";
import { isAbsolutePath } from "../../support/paths";
import { beginWork } from "../../support/pending-work";
import type { ContextInfo } from "../ModuleFactory";
import { DirectoryIndex } from "./DirectoryIndex";
import { FastResolver, type PathSinks } from "./FastResolver";
import type { ResolverFactory, ResolverOptions, ResolverSetup } from "./ResolverFactory";

/** `path` is false for a request that an alias ignores. */
export type Resolution = ResolveRequest | Promise<ResolveRequest>;

const SYNCHRONOUS: ResolverOptions = { useSyncFileSystemCalls: true };

interface Lane {
  fast?: FastResolver;
  /** By folder, then by request. Absent when a plugin's answer may depend on the importer. */
  answers?: Map<string, Map<string, Resolution>>;
}

/**
 * The resolving of one compilation: each request is resolved once for each folder, by the fast path where
 * possible. The paths that an answer depends on are reported to the first who asks.
 */
export class Resolutions {
  private readonly lanes = new Map<ResolverSetup, Lane>();
  private readonly indexes = new Map<unknown, DirectoryIndex>();

  constructor(private readonly resolverFactory: ResolverFactory) {}

  resolve(
    type: string,
    options: ResolverOptions | undefined,
    from: { context: string; contextInfo: ContextInfo } & PathSinks,
    request: string,
  ): Resolution {
    const setup = this.resolverFactory.getSetup(type, options);
    const { fast, answers } = this.laneOf(type, setup);
    // With no plugin and a real disk, a synchronous resolver is faster, and keeps no importer waiting.
    const chooseSetup = () =>
      fast ? this.resolverFactory.getSetup(type, cachedCleverMerge(options, SYNCHRONOUS)) : setup;
    const { context, contextInfo } = from;
    const inFull = (folder: string) => resolveInFull(chooseSetup(), contextInfo, folder, request, from);
    if (!answers) return inFull(context);

    return remember(answers, context, request, () => {
      if (!fast || !isAbsolutePath(context)) return inFull(context);
      const found = fast.resolve(context, request, from);
      if (found) return found;
      const scope = fast.packageScopeOf(context, request, from);
      if (scope === context) return inFull(context);
      const shared = remember(answers, scope, request, () => inFull(scope));
      // An error must name the importer's own folder.
      return shared instanceof Promise ? shared.catch(() => inFull(context)) : shared;
    });
  }

  /** Whether a request from one folder gets the same answer whoever makes it. */
  ignoresImporters(options: ResolverOptions): boolean {
    return this.laneOf("normal", this.resolverFactory.getSetup("normal", options)).answers !== undefined;
  }

  private laneOf(type: string, setup: ResolverSetup): Lane {
    let lane = this.lanes.get(setup);
    if (lane) return lane;
    const { plugins = [], fileSystem, cache, cacheWithContext } = setup.options;
    const hasPlugins =
      plugins.length > 0 || this.resolverFactory.hooks.resolver.get(type)?.isUsed() || setup.wasTapped;
    lane = { answers: !hasPlugins || (cache && !cacheWithContext) ? new Map() : undefined };
    if (!hasPlugins && fileSystem && isCachedDisk(fileSystem) && FastResolver.supports(setup.options)) {
      if (!this.indexes.has(fileSystem)) this.indexes.set(fileSystem, new DirectoryIndex(fileSystem));
      lane.fast = new FastResolver(setup.options, this.indexes.get(fileSystem)!);
    }
    this.lanes.set(setup, lane);
    return lane;
  }
}

function remember(
  answers: Map<string, Map<string, Resolution>>,
  folder: string,
  request: string,
  resolve: () => Resolution,
): Resolution {
  const byRequest = answers.get(folder) ?? answers.set(folder, new Map()).get(folder)!;
  let answer = byRequest.get(request);
  if (answer) return answer;
  byRequest.set(request, (answer = resolve()));
  if (answer instanceof Promise) {
    answer.then(
      (result) => byRequest.set(request, result),
      // A loader may yet write the file.
      () => byRequest.delete(request),
    );
  }
  return answer;
}

function resolveInFull(
  { resolver, options }: ResolverSetup,
  contextInfo: ContextInfo,
  folder: string,
  request: string,
  { fileDependencies, missingDependencies, contextDependencies }: PathSinks,
): Resolution {
  const sinks = { fileDependencies, missingDependencies, contextDependencies } as object;
  const { plugins = [] } = options;
  const endWork = plugins.length > 0 ? beginWork(() => describePlugins(plugins, request)) : undefined;
  return takeCallback<ResolveRequest>((done) => {
    resolver.resolve(contextInfo, folder, request, sinks, (error, _resource, result) => {
      endWork?.();
      done(error, result);
    });
  });
}

function describePlugins(plugins: unknown[], request: string): string {
  const names = plugins.map(
    (plugin) => (typeof plugin === "function" ? plugin : Object(plugin).constructor)?.name,
  );
  return `resolve.plugins (${names.join(", ")}), on "${request}"`;
}
