/**
 * Decides which modules are concatenated. A module can move into another when nothing else asks for it, so a group
 * is a root together with the modules that the root dominates: every path to them leads through the root.
 *
 * That is worked out twice. First for ES modules and their imports, which gives the groups that share one scope.
 * Then for those groups and all other modules, with `require()` counted too. A module that joins in the second round
 * is *wrapped*: it keeps a function of its own, which runs when it is first asked for, but needs no id.
 */
import type { Compilation } from "../../compiler/Compilation";
import type { Dependency } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { mergeRuntime, runtimeNames, type RuntimeSpec } from "../../graph/runtime";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { factsOf } from "../../languages/javascript/link/module-facts";
import { compareModulesByIdentifier } from "../../support/compare";
import { postOrder } from "../exports/import-order";

/** Modules that share one scope. */
export interface HoistedGroup {
  root: Module;
  /** Without the root. */
  hoisted: Module[];
}

export interface Group extends HoistedGroup {
  wrapped: HoistedGroup[];
}

const BAILOUT_PREFIX = "ModuleConcatenation bailout: ";

/** Why the module did not join a concatenation, once that is decided. */
export function concatenationBailoutOf(moduleGraph: ModuleGraph, module: Module): string | undefined {
  for (const reason of moduleGraph.getOptimizationBailout(module)) {
    if (typeof reason === "string" && reason.startsWith(BAILOUT_PREFIX))
      return reason.slice(BAILOUT_PREFIX.length);
  }
  return undefined;
}

/** The groups of more than one module. The reason why a module did not join one goes to the module graph. */
export function findGroups(compilation: Compilation): Group[] {
  const { chunkGraph, moduleGraph, options } = compilation;
  const finder = new GroupFinder(compilation);
  const modules = [...compilation.modules].filter((module) => chunkGraph.getNumberOfModuleChunks(module) > 0);
  const groups = finder.hoist(modules);
  const { concatenateModules: setting } = options.optimization;
  if (typeof setting !== "object" || setting.commonjs !== false) finder.wrap(groups);
  for (const [module, reason] of finder.bailouts) {
    moduleGraph.getOptimizationBailout(module).push(BAILOUT_PREFIX + reason);
  }
  const joined = [...groups.values()].filter(({ hoisted, wrapped }) => hoisted.length + wrapped.length > 0);
  return joined.sort((a, b) => compareModulesByIdentifier(a.root, b.root));
}

/** A plugin's own template would write the module's id, whatever its dependency answers. */
function callsAccessor(dependency: Dependency): boolean {
  return "render" in dependency && dependency.canConcatenate();
}

class GroupFinder {
  readonly bailouts = new Map<Module, string>();
  private readonly hoistable = new Set<Module>();

  constructor(private readonly compilation: Compilation) {}

  /** Every module ends up in one of the groups, which are listed by their roots. */
  hoist(modules: Module[]): Map<Module, Group> {
    const { hoistable } = this;
    for (const module of modules) if (this.allows(module, false)) hoistable.add(module);
    const importersOf = new Map<Module, Module[]>();
    for (const module of hoistable) {
      const importers = this.findImporters(
        module,
        (dependency) => dependency instanceof EsmDependency,
        (importer) => hoistable.has(importer),
      );
      importersOf.set(module, importers);
    }
    const rootOf = findRoots(importersOf, () => true);
    const groups = new Map<Module, Group>();
    for (const module of modules) {
      const root = rootOf.get(module) ?? module;
      if (!groups.has(root)) groups.set(root, { root, hoisted: [], wrapped: [] });
      if (module !== root) groups.get(root)!.hoisted.push(module);
    }
    for (const { hoisted } of groups.values()) hoisted.sort(compareModulesByIdentifier);
    return groups;
  }

  /** Moves each group that can be wrapped out of `groups`, and into the group of the ES module that dominates it. */
  wrap(groups: Map<Module, Group>): void {
    const ownRootOf = new Map<Module, Module>();
    for (const { root, hoisted } of groups.values())
      for (const module of hoisted) ownRootOf.set(module, root);
    const importersOf = new Map<Module, Module[]>();
    for (const { root } of groups.values()) {
      const canBeWrapped = root.canBeWrappedInConcatenation() && this.allows(root, true);
      const importers = canBeWrapped ? this.findImporters(root, callsAccessor) : [];
      const importingRoots = importers.map((importer) => ownRootOf.get(importer) ?? importer);
      importersOf.set(
        root,
        importingRoots.filter((importer) => importer !== root),
      );
    }
    const canHold = (module: Module) => this.hoistable.has(module) && factsOf(module) !== undefined;
    const outerRoots = findRoots(importersOf, canHold);
    for (const [module, importers] of importersOf) {
      const root = outerRoots.get(module) ?? module;
      if (root !== module) {
        groups.get(root)!.wrapped.push(groups.get(module)!);
        groups.delete(module);
        this.bailouts.delete(module);
      } else if (importers.length > 0) {
        const reason = importers.every((importer) => canHold(outerRoots.get(importer) ?? importer))
          ? "Module is imported from more than one concatenation"
          : "Module is imported by a module that cannot be concatenated";
        this.bailouts.set(module, reason);
      }
    }
    for (const { wrapped } of groups.values())
      wrapped.sort((a, b) => compareModulesByIdentifier(a.root, b.root));
  }

  /** Whether the module's own code can be hoisted, or wrapped. */
  private allows(module: Module, isWrapped: boolean): boolean {
    const { moduleGraph, chunkGraph } = this.compilation;
    let reason = module.getConcatenationBailoutReason({ moduleGraph, chunkGraph, isWrapped });
    if (moduleGraph.isAsync(module)) reason ??= "Module is async";
    if (module.getNumberOfErrors() > 0) reason ??= "Module has errors";
    if (reason) this.bailouts.set(module, reason);
    return reason === undefined;
  }

  /** The modules that ask for this one. The list is empty when the module must keep its id. */
  private findImporters(
    module: Module,
    acceptsDependency: (dependency: Dependency) => boolean,
    acceptsImporter = (_importer: Module) => true,
  ): Module[] {
    const { moduleGraph, chunkGraph } = this.compilation;
    const bailOut = (reason: string): Module[] => {
      this.bailouts.set(module, reason);
      return [];
    };
    if (chunkGraph.isEntryModule(module)) return bailOut("Module is an entry point");
    const chunks = [...chunkGraph.getModuleChunksIterable(module)];
    const connections = [...moduleGraph.getIncomingConnections(module)].filter((each) =>
      this.isInOutput(each),
    );
    const importers = new Set<Module>();
    for (const { originModule: importer, dependency } of connections) {
      if (!importer || !dependency || !acceptsDependency(dependency)) {
        return bailOut(`Module is referenced with unsupported syntax (${dependency?.type ?? "a plugin"})`);
      }
      if (importers.has(importer)) continue;
      importers.add(importer);
      if (!acceptsImporter(importer) || !factsOf(importer)) {
        return bailOut("Module is imported by a module that cannot be concatenated");
      }
      const inSameChunks =
        chunkGraph.getNumberOfModuleChunks(importer) === chunks.length &&
        chunks.every((chunk) => chunkGraph.isModuleInChunk(importer, chunk));
      if (!inSameChunks) return bailOut("Module is not in the same chunks as its importers");
    }
    if (moduleGraph.usageVariesByRuntime) {
      const runtime = chunks.reduce<RuntimeSpec>((all, chunk) => mergeRuntime(all, chunk.runtime), undefined);
      const isNeededIn = (name: string) => connections.some((connection) => connection.isTargetActive(name));
      if (!runtimeNames(runtime).every(isNeededIn))
        return bailOut("Module is needed in only some of its runtimes");
    }
    importers.delete(module);
    return [...importers];
  }

  private isInOutput(connection: ModuleGraphConnection): boolean {
    const { originModule } = connection;
    return (
      (!originModule || this.compilation.chunkGraph.getNumberOfModuleChunks(originModule) > 0) &&
      connection.isTargetActive(undefined)
    );
  }
}

/**
 * Gives each module's root. A module is its own root if it has no importers, if they have different roots, or if their
 * root cannot hold other modules. Importers are visited first, except around cycles. An import that closes a cycle
 * can only be checked afterwards, and a root that is found then means another pass.
 */
function findRoots(
  importersOf: Map<Module, Module[]>,
  canHold: (root: Module) => boolean,
): Map<Module, Module> {
  const importsOf = new Map<Module, Module[]>(Array.from(importersOf.keys(), (module) => [module, []]));
  const roots = new Set<Module>();
  for (const [module, importers] of importersOf) {
    if (importers.length === 0) roots.add(module);
    for (const importer of importers) importsOf.get(importer)!.push(module);
  }
  const sortedRoots = [...roots].sort(compareModulesByIdentifier);
  const order = postOrder(sortedRoots, (module) => importsOf.get(module)!).reverse();
  for (;;) {
    const rootOf = new Map<Module, Module>();
    const hasImporterOutside = (module: Module, root: Module) =>
      importersOf.get(module)!.some((importer) => (rootOf.get(importer) ?? root) !== root);
    for (const module of order) {
      const first = roots.has(module)
        ? undefined
        : importersOf.get(module)!.find((importer) => rootOf.has(importer));
      const root = first && rootOf.get(first)!;
      rootOf.set(module, root && canHold(root) && !hasImporterOutside(module, root) ? root : module);
    }
    const lateRoots = order.filter(
      (module) => rootOf.get(module) !== module && hasImporterOutside(module, rootOf.get(module)!),
    );
    if (lateRoots.length === 0) return rootOf;
    for (const module of lateRoots) roots.add(module);
  }
}
