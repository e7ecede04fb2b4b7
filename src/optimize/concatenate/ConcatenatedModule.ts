import {
  Module,
  type BuildInfo,
  type CodeGenerationContext,
  type CodeGenerationResult,
  type UpdateHashContext,
} from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { hashSourceMap } from "../../make/module-source";
import { wholeModuleOf } from "../../languages/javascript/link/module-facts";
import type { Hash } from "../../support/hash";
import type { RequestShortener } from "../../support/paths";
import type { Group } from "./find-groups";
import { SharedScope } from "./SharedScope";

/** Several modules in one function. To the rest of the graph it stands for its root. */
export class ConcatenatedModule extends Module {
  readonly rootModule: Module;
  /** The root, then the others. */
  readonly members: readonly Module[];
  /** The same for plugins and stats, which see the whole module in place of a part of it. */
  readonly modules: readonly Module[];
  /** The root, and the modules that share its scope. The others are wrapped in functions. */
  readonly hoistedModules: readonly Module[];
  private readonly ownIdentifier: string;
  private totalSize?: number;

  constructor(
    private readonly group: Group,
    moduleGraph: ModuleGraph,
  ) {
    const { root: rootModule, hoisted, wrapped } = group;
    super("javascript/esm", rootModule.context, rootModule.layer);
    this.rootModule = rootModule;
    this.hoistedModules = [rootModule, ...hoisted];
    this.members = [...this.hoistedModules, ...wrapped.flatMap((each) => [each.root, ...each.hoisted])];
    this.modules = [...new Set(this.members.map(wholeModuleOf))];
    // The other modules are left out, so that the id does not change when one is added.
    this.ownIdentifier = `${rootModule.identifier()}|concatenated`;
    this.factoryMeta = rootModule.factoryMeta;
    this.buildMeta = rootModule.buildMeta;
    this.buildInfo = mergeBuildInfo(this.members, this.hoistedModules);
    this.useSourceMap = rootModule.useSourceMap;
    this.useSimpleSourceMap = rootModule.useSimpleSourceMap;
    const members = new Set<Module | null>(this.members);
    for (const module of this.members) {
      for (const dependency of module.dependencies) {
        const staysInside = members.has(moduleGraph.getModule(dependency)) && dependency.canConcatenate();
        if (!staysInside) this.dependencies.push(dependency);
      }
      for (const block of module.blocks) this.blocks.push(block);
      for (const dependency of module.codeGenerationDependencies ?? []) {
        this.addCodeGenerationDependency(dependency);
      }
      for (const warning of module.getWarnings() ?? []) this.addWarning(warning);
    }
  }

  override identifier(): string {
    return this.ownIdentifier;
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return `${this.rootModule.readableIdentifier(requestShortener)} + ${this.modules.length - 1} modules`;
  }

  override libIdent(options: Parameters<Module["libIdent"]>[0]): string | null {
    return this.rootModule.libIdent(options);
  }

  override nameForCondition(): string | null {
    return this.rootModule.nameForCondition();
  }

  override size(): number {
    return (this.totalSize ??= this.members.reduce((sum, module) => sum + module.size("javascript"), 0));
  }

  override addCacheDependencies(...sets: Parameters<Module["addCacheDependencies"]>): void {
    this.rootModule.addCacheDependencies(...sets);
  }

  override codeGeneration(context: CodeGenerationContext): CodeGenerationResult {
    return new SharedScope(this, this.group, context).generate();
  }

  /** The generated code is hashed too, and that holds all that the members contribute. */
  override updateHash(hash: Hash, _context: UpdateHashContext): void {
    hash.update(`concatenated ${this.modules.length}`);
    for (const module of this.modules) hashSourceMap(module, hash);
  }
}

function mergeBuildInfo(modules: readonly Module[], hoisted: readonly Module[]): BuildInfo {
  const { moduleArgument, exportsArgument } = modules[0];
  const merged: BuildInfo = { strict: true, cacheable: true, moduleArgument, exportsArgument };
  // These are the names in the sources. Those in the output are in the `data` of the generated code.
  merged.topLevelDeclarations = hoisted.flatMap(({ buildInfo }) => buildInfo?.topLevelDeclarations ?? []);
  for (const { buildInfo } of hoisted) merged.inlineBailout ??= buildInfo?.inlineBailout;
  for (const { buildInfo = {} } of modules) {
    if (buildInfo.cacheable === false) merged.cacheable = false;
    if (buildInfo.assets) Object.assign((merged.assets ??= {}), buildInfo.assets);
    for (const [name, info] of buildInfo.assetsInfo ?? []) (merged.assetsInfo ??= new Map()).set(name, info);
  }
  return merged;
}
