import type { Compilation } from "../compiler/Compilation";
import type { ResolveOptions } from "../config/types";
import { noModuleFactory } from "../diagnostics/catalogue/make";
import { type WebpackError, toError } from "../diagnostics/WebpackError";
import { blocksIn } from "../graph/DependenciesBlock";
import type { Dependency } from "../graph/Dependency";
import type { DependencyClass } from "../graph/DependencyTemplate";
import type { Module } from "../graph/Module";
import { ModuleDependency } from "../graph/ModuleDependency";
import { type Eventually, andThen, takeCallback, whenAll } from "../support/callbacks";
import type { Link, RequestReuse } from "../incremental/KeptRequests";
import { ContextDependency } from "./context/ContextDependency";
import type { ContextInfo, ModuleFactory, ModuleFactoryResult } from "./ModuleFactory";
import { ModuleNotFoundError } from "./ModuleNotFoundError";
import type { ModuleStore } from "./ModuleStore";

/** Dependencies of one module that lead to the same module. */
export interface Request {
  factory: ModuleFactory;
  dependencies: Dependency[];
  originModule: Module | null;
  context?: string;
  contextInfo?: Partial<ContextInfo>;
  /** For a request without an `originModule`. */
  resolveOptions?: ResolveOptions;
}

export interface Answer extends ModuleFactoryResult {
  error?: WebpackError;
}

/** Turns dependencies into edges of the module graph. */
export class DependencyLinker {
  constructor(
    private readonly compilation: Compilation,
    private readonly store: ModuleStore,
    private readonly kept: RequestReuse,
  ) {}

  factoryFor(dependency: Dependency): ModuleFactory {
    const { dependencyFactories, params } = this.compilation;
    const registered = dependencyFactories.get(dependency.constructor as DependencyClass);
    if (registered) return registered;
    if (dependency instanceof ModuleDependency) return params.normalModuleFactory;
    if (dependency instanceof ContextDependency) return params.contextModuleFactory;
    throw toError(noModuleFactory(dependency.constructor.name));
  }

  linkModule(module: Module): Eventually<Link[]> {
    return this.link(module, this.dependenciesOf(module), module);
  }

  /** Connects dependencies of a built module, in their order. A rebuild finds the result under `key`. */
  link(module: Module, dependencies: readonly Dependency[], key: object): Eventually<Link[]> {
    const known = this.kept.recall(key, dependencies);
    if (known) {
      for (const link of known) this.reconnect(module, link);
      return known;
    }
    const requests = this.groupRequests(module, dependencies);
    const answers = requests.map((request) => this.ask(request));
    return andThen(whenAll(answers), (settled) => {
      const links: Link[] = [];
      for (const [index, request] of requests.entries()) {
        const target = this.connect(request, settled[index], module);
        if (target) links.push({ dependencies: request.dependencies, target });
      }
      this.kept.remember(key, dependencies, links, settled);
      return links;
    });
  }

  private reconnect(origin: Module, link: Link): void {
    const { moduleGraph } = this.compilation;
    link.target = this.store.add(link.target);
    for (const dependency of link.dependencies)
      moduleGraph.setResolvedModule(origin, dependency, link.target);
    moduleGraph.setIssuerIfUnset(link.target, origin);
  }

  /** Asks the factory. A failure is part of the answer. */
  ask(request: Request): Eventually<Answer> {
    const { factory, dependencies, originModule, context, contextInfo } = request;
    const { compiler } = this.compilation;
    const data = {
      contextInfo: {
        issuer: originModule?.nameForCondition() ?? "",
        issuerLayer: originModule?.layer ?? null,
        compiler: compiler.name,
        ...contextInfo,
      },
      resolveOptions: originModule?.resolveOptions ?? request.resolveOptions,
      context: context || originModule?.context || compiler.context,
      dependencies,
    };
    return takeCallback<Answer>((done) => {
      const finish = (error?: Error | null, given?: ModuleFactoryResult | Module) => {
        // Factories written for webpack 4 give the module itself.
        const result = given && "identifier" in given ? { module: given } : (given ?? {});
        this.kept.notePaths(result);
        done(
          null,
          error ? { error: new ModuleNotFoundError(originModule, error, dependencies[0].loc) } : result,
        );
      };
      try {
        factory.create(data, finish);
      } catch (error) {
        finish(error as Error);
      }
    });
  }

  connect({ dependencies, originModule }: Request, answer: Answer, from: Module | null): Module | undefined {
    const { moduleGraph, errors, warnings, bail } = this.compilation;
    if (!answer.module) {
      if (originModule) for (const dependency of dependencies) this.noteParent(dependency, originModule);
      if (dependencies.every((dependency) => dependency.mayBeMissing)) return undefined;
      const isOptional = dependencies.every((dependency) => dependency.optional);
      if (answer.error) (isOptional ? warnings : errors).push(answer.error);
      if (answer.error) this.kept.noteFailure(answer.error, isOptional);
      if (answer.error && bail && !isOptional) throw answer.error;
      return undefined;
    }
    const module = this.store.add(answer.module);
    this.kept.noteTarget(module);
    for (const dependency of dependencies) moduleGraph.setResolvedModule(from, dependency, module);
    moduleGraph.setIssuerIfUnset(module, originModule);
    return module;
  }

  private noteParent(dependency: Dependency, module: Module): void {
    const { moduleGraph } = this.compilation;
    if (!moduleGraph.getParentBlock(dependency)) moduleGraph.setParents(dependency, module, module);
  }

  /** All of the module's dependencies. For one inside an `import()`, it also records that block as its parent. */
  private dependenciesOf(module: Module): readonly Dependency[] {
    if (module.blocks.length === 0) return module.dependencies;
    for (const block of blocksIn(module)) {
      for (const dependency of block.dependencies) {
        this.compilation.moduleGraph.setParents(dependency, block, module);
      }
    }
    return module.getAllDependencies();
  }

  private groupRequests(originModule: Module, dependencies: readonly Dependency[]): Request[] {
    const requests: Request[] = [];
    const latest = new Map<string, Request>();
    for (const dependency of dependencies) {
      const identifier = dependency.getResourceIdentifier();
      if (identifier === null || identifier === undefined) continue;
      const factory = this.factoryFor(dependency);
      const twin = latest.get(identifier);
      if (twin?.factory === factory && twin.dependencies[0].category === dependency.category) {
        twin.dependencies.push(dependency);
        continue;
      }
      const request = { factory, dependencies: [dependency], originModule, context: dependency.getContext() };
      requests.push(request);
      latest.set(identifier, request);
    }
    return requests;
  }
}
