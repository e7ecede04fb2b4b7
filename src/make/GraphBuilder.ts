import { isDeepStrictEqual } from "node:util";
import type { Compilation } from "../compiler/Compilation";
import type { EntryData } from "../compiler/CompilationState";
import type { EntryOptions } from "../config/types";
import { circularBuild, conflictingEntryOption } from "../diagnostics/catalogue/make";
import { toError } from "../diagnostics/WebpackError";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import type { PatchAttempt } from "../incremental/PatchAttempt";
import { type Callback, type Eventually, settle } from "../support/callbacks";
import type { Foreign } from "../support/foreign";
import { DependencyLinker, type Request } from "./DependencyLinker";
import { WantedExport, GraphSteps, type Step } from "./GraphSteps";
import type { ContextInfo } from "./ModuleFactory";
import { ModuleStore } from "./ModuleStore";
import type { NestedRequest } from "./nested-requests";
import { orderModules, walk } from "./walk";

export interface ModuleTree {
  context: string;
  dependency: Dependency;
  contextInfo?: Partial<ContextInfo>;
}

export interface ModuleCreation extends Request {
  /** False builds the module but not what it imports. */
  recursive?: boolean;
  connectOrigin?: boolean;
}

/** The make stage: from the entries, it resolves, builds and links modules until none is left to follow. */
export class GraphBuilder {
  /** The folder that each entry was resolved from. */
  readonly entryContexts = new Map<Dependency, string>();
  private readonly store: ModuleStore;
  private readonly linker: DependencyLinker;
  private readonly steps: GraphSteps;
  /** Steps that some walk has taken on. Make is over when every walk is. */
  private readonly claimed = new Set<Step>();
  /** Modules that were added outside any entry, as prefetching does. */
  private readonly looseRoots: Module[] = [];
  /** The modules that each module's loader is waiting for, to detect a loader that waits for itself. */
  private readonly awaited = new Map<Module, Set<Module>>();
  private readonly attempt?: PatchAttempt;
  whyNotPatchable?: string;

  constructor(private readonly compilation: Compilation) {
    this.store = new ModuleStore(compilation);
    this.linker = new DependencyLinker(compilation, this.store, compilation.reuse.requests);
    this.steps = new GraphSteps(compilation, this.store, this.linker);
    if (!compilation.reuse.layout) return;
    const { PatchAttempt } =
      require("../incremental/PatchAttempt") as typeof import("../incremental/PatchAttempt");
    this.attempt = new PatchAttempt(compilation, this.store, (tree) => this.buildTree(tree));
  }

  /** For whoever changes the graph by other means than adding an entry. No patch is made of such a build, or on it. */
  requireOwnGraph(reason = "a plugin added or rebuilt modules"): Promise<unknown> | undefined {
    this.whyNotPatchable ??= reason;
    return this.attempt?.giveUp(reason);
  }

  addEntry(
    context: string,
    entry: Dependency,
    options: EntryOptions | string,
    callback: Callback<Module>,
  ): void {
    const entryOptions = typeof options === "object" ? options : { name: options };
    settle(this.addToEntry("dependencies", context, entry, entryOptions) as Promise<Module>, callback);
  }

  addInclude(context: string, entry: Dependency, options: EntryOptions, callback: Callback<Module>): void {
    void this.requireOwnGraph();
    settle(this.addToEntry("includeDependencies", context, entry, options) as Promise<Module>, callback);
  }

  /** For whoever reads all modules in `finishMake`. A patch that was given up may have left entries to build. */
  whenEntriesAreBuilt(): Promise<unknown> | undefined {
    return this.attempt?.catchingUp;
  }

  /** Unlike a plugin's include, the page of `output.html` is the same in every build, and so allows patches. */
  includeGeneratedPage(entry: Dependency, name: string): Promise<Module | undefined> {
    return this.addToEntry("includeDependencies", this.compilation.options.context, entry, { name });
  }

  addModuleTree(tree: ModuleTree, callback: Callback<Module | undefined>): void {
    void this.requireOwnGraph();
    const building = this.buildTree(tree).then((module) => {
      if (module) this.looseRoots.push(module);
      return module;
    });
    settle(building, callback);
  }

  handleModuleCreation(creation: ModuleCreation, callback: Callback<Module | undefined>): void {
    void this.requireOwnGraph();
    settle(this.create(creation), callback);
  }

  factorizeModule(request: Request & { factoryResult?: boolean }, callback: Callback<Foreign>): void {
    const answer = Promise.resolve(this.linker.ask(request)).then((result) => {
      if (result.error) throw result.error;
      return request.factoryResult ? result : result.module;
    });
    settle(answer, callback);
  }

  addModule(module: Module, callback: Callback<Module>): void {
    void this.requireOwnGraph();
    settle(Promise.resolve(this.store.add(module)), callback);
  }

  buildModule(module: Module, callback: Callback<Module>): void {
    void this.requireOwnGraph();
    settle(
      Promise.resolve(this.store.build(module)).then(() => module),
      callback,
    );
  }

  rebuildModule(module: Module, callback: Callback<Module>): void {
    void this.requireOwnGraph();
    settle(this.rebuild(module), callback);
  }

  processModuleDependencies(module: Module, callback: Callback): void {
    void this.requireOwnGraph();
    settle(this.relink(module), callback);
  }

  getModule(module: Module): Module | undefined {
    return this.findModule(module.identifier());
  }

  findModule(identifier: string): Module | undefined {
    const { reuse } = this.compilation;
    return reuse.patch ? reuse.earlierModule(identifier) : this.store.byIdentifier.get(identifier);
  }

  /** Called once the graph is whole. */
  async finish(): Promise<void> {
    const { reuse } = this.compilation;
    await this.attempt?.conclude();
    if (!reuse.patch) {
      this.steps.publishBarrels();
      orderModules(this.compilation, this.looseRoots);
    }
    reuse.leaveGraph(this.store.byIdentifier);
  }

  /**
   * Builds a module for a loader of `request.originModule`, and with `recursive` all that it imports.
   * Unlike an entry, this waits for modules that others have taken on, so it must refuse to wait for itself.
   */
  async buildForLoader(request: Request, recursive: boolean): Promise<Module | undefined> {
    void this.attempt?.giveUp("a loader built other modules");
    const answer = await this.linker.ask(request);
    if (answer.error) throw answer.error;
    const module = this.linker.connect(request, answer, null);
    if (!module) return undefined;
    await walk(recursive ? this.steps.stepsFor(module) : [module], new Set<Step>(), async (step) => {
      await this.waitOnBehalfOf(request.originModule!, step instanceof WantedExport ? step.module : step);
      return recursive ? this.steps.take(step) : [];
    });
    this.steps.publishBarrels();
    return module;
  }

  /** Whether the requests that a loader's nested modules made in an earlier build still lead to the same modules. */
  leadAsBefore(requests: Set<NestedRequest>): Eventually<boolean> {
    const { resolvesAsBefore, keepsEveryTarget } = this.compilation.reuse.requests;
    return (resolvesAsBefore && keepsEveryTarget) || this.askAgain(requests);
  }

  /** Resolves the requests again, and tells whether each leads to the module that it led to before. */
  askAgain(requests: Set<NestedRequest>): Eventually<boolean> {
    const { leadAsBefore } = require("./nested-requests") as typeof import("./nested-requests");
    return leadAsBefore(this.linker, requests);
  }

  private async waitOnBehalfOf(waiter: Module, module: Module): Promise<void> {
    const building = Promise.resolve(this.store.build(module));
    if (!this.store.isBuilding(module)) return building;
    const blockers = new Set([module]);
    for (const blocker of blockers) for (const next of this.awaited.get(blocker) ?? []) blockers.add(next);
    if (blockers.has(waiter)) {
      throw toError(circularBuild(module.readableIdentifier(this.compilation.requestShortener)));
    }
    const awaited = this.awaited.get(waiter) ?? this.awaited.set(waiter, new Set()).get(waiter)!;
    awaited.add(module);
    return building.finally(() => awaited.delete(module));
  }

  private async addToEntry(
    list: "dependencies" | "includeDependencies",
    context: string,
    dependency: Dependency,
    options: EntryOptions,
  ): Promise<Module | undefined> {
    const { hooks } = this.compilation;
    const entry = this.entryFor(options);
    entry[list].push(dependency);
    hooks.addEntry.call(dependency, options);
    const { layer } = entry.options;
    const tree = { context, dependency, contextInfo: layer ? { issuerLayer: layer } : {} };
    this.entryContexts.set(dependency, context);
    try {
      const module = await (this.attempt?.addEntry(tree, options.name) ?? this.buildTree(tree));
      hooks.succeedEntry.call(dependency, options, module!);
      return module;
    } catch (error) {
      hooks.failedEntry.call(dependency, options, error as Error);
      throw error;
    }
  }

  private entryFor(options: EntryOptions): EntryData {
    const { entries, globalEntry } = this.compilation;
    const { name } = options;
    if (name !== undefined && !entries.has(name)) {
      entries.set(name, { dependencies: [], includeDependencies: [], options: { name } });
    }
    const entry = name === undefined ? globalEntry : entries.get(name)!;
    const known: Record<string, unknown> = entry.options as {};
    for (const [key, value] of Object.entries(options)) {
      if (value === undefined || isDeepStrictEqual(known[key], value)) continue;
      if (known[key] !== undefined) throw toError(conflictingEntryOption(String(name), key));
      known[key] = value;
    }
    return entry;
  }

  private async buildTree({ context, dependency, contextInfo }: ModuleTree): Promise<Module | undefined> {
    const factory = this.linker.factoryFor(dependency);
    return this.create({ factory, dependencies: [dependency], originModule: null, context, contextInfo });
  }

  private async create(creation: ModuleCreation): Promise<Module | undefined> {
    const { recursive = true, connectOrigin = recursive, originModule } = creation;
    const answer = await this.linker.ask(creation);
    const module = this.linker.connect(creation, answer, connectOrigin ? originModule : null);
    if (!module) return undefined;
    if (recursive) await this.follow(this.steps.stepsFor(module));
    this.steps.publishBarrels();
    // Another walk may have taken the module on. It also reports the failure of its build.
    await Promise.resolve(this.store.build(module)).catch((error) =>
      recursive ? undefined : Promise.reject(error),
    );
    return module;
  }

  private follow(steps: Step[]): Promise<void> {
    return walk(steps, this.claimed, (step) => this.steps.take(step));
  }

  private async rebuild(module: Module): Promise<Module> {
    const { hooks } = this.compilation;
    hooks.rebuildModule.call(module);
    await this.store.rebuild(module);
    await this.relink(module);
    await hooks.finishRebuildingModule.promise(module);
    return module;
  }

  private async relink(module: Module): Promise<void> {
    await this.follow(await this.steps.relink(module));
    this.steps.publishBarrels();
  }
}
