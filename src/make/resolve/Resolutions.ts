import type { ResolveRequest } from "enhanced-resolve";
import { cachedCleverMerge } from "../../config/merge";
import { isCachedDisk } from "../../support/disk";
import { takeCallback } from "../../support/callbacks";
import { isAbsolutePath, isRelativeRequest } from "../../support/paths";
import { beginWork } from "../../support/pending-work";
import type { ContextInfo } from "../ModuleFactory";
import { DirectoryIndex } from "./DirectoryIndex";
import { FastResolver, type PathSinks } from "./FastResolver";
import { describeResolverPlugins, type KnownResolverPlugin } from "./known-plugins";
import { PackageResolver } from "./PackageResolver";
import type { ResolverFactory, ResolverOptions, ResolverSetup } from "./ResolverFactory";

/** `path` is false for a request that an alias ignores. */
export type Resolution = ResolveRequest | Promise<ResolveRequest>;

const SYNCHRONOUS: ResolverOptions = { useSyncFileSystemCalls: true };

/** The ways around enhanced-resolve that one set of options leaves open. */
interface ShortCuts {
  fast?: FastResolver;
  packages?: PackageResolver;
  /** They must agree with each answer of `fast`. */
  plugins: KnownResolverPlugin[];
  /** By folder, then by request. Absent when a plugin's answer may depend on the importer. */
  answers?: Map<string, Map<string, Resolution>>;
}

/**
 * The resolving of one compilation: each request is resolved once for each folder, by the fast path where
 * possible. The paths that an answer depends on are reported to the first who asks.
 */
export class Resolutions {
  private readonly shortCuts = new Map<ResolverSetup, ShortCuts>();
  private readonly indexes = new Map<unknown, DirectoryIndex>();

  constructor(private readonly resolverFactory: ResolverFactory) {}

  resolve(
    type: string,
    options: ResolverOptions | undefined,
    from: { context: string; contextInfo: ContextInfo } & PathSinks,
    request: string,
  ): Resolution {
    const setup = this.resolverFactory.getSetup(type, options);
    const shortCuts = this.shortCutsOf(type, setup);
    const { fast, packages, plugins, answers } = shortCuts;
    // Then only enhanced-resolve's own steps look for a package, and they look at nothing but the disk.
    const isPlain = fast !== undefined && plugins.length === 0 && !usesYarn(setup.options);
    // A synchronous resolver is faster, and keeps no importer waiting.
    const chooseSetup = () =>
      isPlain ? this.resolverFactory.getSetup(type, cachedCleverMerge(options, SYNCHRONOUS)) : setup;
    const { context, contextInfo } = from;
    const inFull = (folder: string) => resolveInFull(chooseSetup(), contextInfo, folder, request, from);
    if (!answers) return resolveFast(shortCuts, context, request, from) ?? inFull(context);

    return remember(answers, context, request, () => {
      const found = resolveFast(shortCuts, context, request, from);
      if (found) return found;
      if (!isPlain || !isAbsolutePath(context)) return inFull(context);
      const findPackage = (folder: string) => packages?.resolve(folder, request, from) ?? inFull(folder);
      const scope = fast.packageScopeOf(context, request, from);
      if (scope === context) return findPackage(context);
      const shared = remember(answers, scope, request, () => findPackage(scope));
      // An error must name the importer's own folder.
      return shared instanceof Promise ? shared.catch(() => inFull(context)) : shared;
    });
  }

  /** Whether a request from one folder gets the same answer whoever makes it. */
  ignoresImporters(options: ResolverOptions): boolean {
    return this.shortCutsOf("normal", this.resolverFactory.getSetup("normal", options)).answers !== undefined;
  }

  private shortCutsOf(type: string, setup: ResolverSetup): ShortCuts {
    let shortCuts = this.shortCuts.get(setup);
    if (shortCuts) return shortCuts;
    const { plugins = [], fileSystem, cache, cacheWithContext } = setup.options;
    const isTapped = this.resolverFactory.hooks.resolver.get(type)?.isUsed() || setup.wasTapped;
    const known = isTapped ? undefined : describeResolverPlugins(plugins);
    const readsImporter = !known || known.some((plugin) => plugin.readsImporter);
    shortCuts = {
      plugins: known ?? [],
      answers: !readsImporter || (cache && !cacheWithContext) ? new Map() : undefined,
    };
    if (known && fileSystem && isCachedDisk(fileSystem) && FastResolver.supports(setup.options)) {
      if (!this.indexes.has(fileSystem)) this.indexes.set(fileSystem, new DirectoryIndex(fileSystem));
      const index = this.indexes.get(fileSystem)!;
      shortCuts.fast = new FastResolver(setup.options, index);
      if (PackageResolver.supports(setup.options))
        shortCuts.packages = new PackageResolver(setup.options, index, shortCuts.fast);
    }
    this.shortCuts.set(setup, shortCuts);
    return shortCuts;
  }
}

/** Yarn Plug'n'Play says where each package is. Paths are found as ever, through the `fs` that it has patched. */
function usesYarn(options: ResolverOptions): boolean {
  return Boolean(process.versions.pnp) || "pnpApi" in options;
}

function resolveFast(
  { fast, plugins }: ShortCuts,
  folder: string,
  request: string,
  sinks: PathSinks,
): ResolveRequest | undefined {
  if (!fast || !isAbsolutePath(folder)) return undefined;
  if (plugins.length === 0) return fast.resolve(folder, request, sinks);
  const found = isRelativeRequest(request) ? fast.resolve(folder, request, sinks) : undefined;
  return found && plugins.every((plugin) => plugin.leavesAlone(folder, found)) ? found : undefined;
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
