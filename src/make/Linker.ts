import type { Compilation } from "../compiler/Compilation";
import { noModuleFactory } from "../diagnostics/catalogue/make";
import { type WebpackError, toError } from "../diagnostics/WebpackError";
import type { DependenciesBlock } from "../graph/DependenciesBlock";
import type { Dependency } from "../graph/Dependency";
import type { DependencyClass } from "../graph/DependencyTemplate";
import type { Module } from "../graph/Module";
import { ModuleDependency } from "../graph/ModuleDependency";
import type { BuildMemory } from "./BuildMemory";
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
}

export interface Answer extends ModuleFactoryResult {
  error?: WebpackError;
}

/** Turns dependencies into edges of the module graph. */
export class Linker {
  constructor(
    private readonly compilation: Compilation,
    private readonly store: ModuleStore,
    private readonly memory: BuildMemory,
  ) {}

  factoryFor(dependency: Dependency): ModuleFactory {
    const { dependencyFactories, params } = this.compilation;
    const registered = dependencyFactories.get(dependency.constructor as DependencyClass);
    if (registered) return registered;
    if (dependency instanceof ModuleDependency) return params.normalModuleFactory;
    if (dependency instanceof ContextDependency) return params.contextModuleFactory;
    throw toError(noModuleFactory(dependency.constructor.name));
  }

  /** Connects the dependencies of a built module, in their order, and gives the modules that they lead to. */
  async linkModule(module: Module): Promise<Module[]> {
    const requests = this.requestsOf(module);
    const recalled = requests.map((request) => this.memory.recallTarget(request.dependencies[0]));
    const asking = requests.map((request, index) => (recalled[index] ? undefined : this.ask(request)));
    const targets: Module[] = [];
    for (const [index, request] of requests.entries()) {
      const answer = recalled[index] ? { module: recalled[index] } : await asking[index]!;
      const target = this.connect(request, answer, request.originModule);
      if (target) targets.push(target);
    }
    return targets;
  }

  /** Asks the factory. A failure is part of the answer. */
  ask({ factory, dependencies, originModule, context, contextInfo }: Request): Promise<Answer> {
    const { compiler } = this.compilation;
    const data = {
      contextInfo: {
        issuer: originModule?.nameForCondition() ?? "",
        issuerLayer: originModule?.layer ?? null,
        compiler: compiler.name,
        ...contextInfo,
      },
      resolveOptions: originModule?.resolveOptions,
      context: context || originModule?.context || compiler.context,
      dependencies,
    };
    return new Promise<Answer>((resolve) => {
      const finish = (error?: Error | null, result: ModuleFactoryResult = {}) => {
        // Factories written for webpack 4 give the module itself.
        if (result && "identifier" in result) result = { module: result as unknown as Module };
        this.memory.notePaths(result ?? {});
        resolve(
          error
            ? { error: new ModuleNotFoundError(originModule, error, dependencies[0].loc) }
            : (result ?? {}),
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
      if (answer.error && bail && !isOptional) throw answer.error;
      return undefined;
    }
    const module = this.store.add(answer.module);
    for (const dependency of dependencies) moduleGraph.setResolvedModule(from, dependency, module);
    moduleGraph.setIssuerIfUnset(module, originModule);
    if (answer.cacheable !== false) this.memory.rememberTarget(dependencies[0], module);
    return module;
  }

  private noteParent(dependency: Dependency, module: Module): void {
    const { moduleGraph } = this.compilation;
    if (!moduleGraph.getParentBlock(dependency)) moduleGraph.setParents(dependency, module, module);
  }

  private requestsOf(module: Module): Request[] {
    const requests: Request[] = [];
    const byIdentifier = new Map<string, Request[]>();
    const blocks: DependenciesBlock[] = [module];
    for (const block of blocks) {
      for (const dependency of block.dependencies) {
        if (block !== module) this.compilation.moduleGraph.setParents(dependency, block, module);
        const identifier = dependency.getResourceIdentifier();
        if (identifier === null || identifier === undefined) continue;
        const factory = this.factoryFor(dependency);
        const namesakes = byIdentifier.get(identifier) ?? byIdentifier.set(identifier, []).get(identifier)!;
        const twin = namesakes.find(
          (request) =>
            request.factory === factory && request.dependencies[0].category === dependency.category,
        );
        if (twin) twin.dependencies.push(dependency);
        else {
          const context = dependency.getContext();
          namesakes.push({ factory, dependencies: [dependency], originModule: module, context });
          requests.push(namesakes.at(-1)!);
        }
      }
      for (const nested of block.blocks) blocks.push(nested);
    }
    return requests;
  }
}
