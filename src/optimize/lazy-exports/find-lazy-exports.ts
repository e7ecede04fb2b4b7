/**
 * Finds the declarations that only one lazy chunk needs, in modules that other code needs too.
 *
 * Every top-level declaration, and the rest of each module (its *body*), gets a label that says who needs it: one
 * split point, or SHARED for an entry or for several split points. Labels flow along imports and along the reads
 * between declarations. Each can change only twice, so the work is linear. A declaration whose label is a split point,
 * and differs from that of its module's body, can move.
 *
 * Labels only decide what is worth moving. What is *safe* to move is checked for each module by itself, in
 * `findPinnedBindings` and `splitByLabel`: a moved declaration is linked by ordinary imports, wherever it ends up.
 */
import type { Compilation } from "../../compiler/Compilation";
import type { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import { UsageState } from "../../graph/ExportInfo";
import type { Module } from "../../graph/Module";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { NO_OWNER, type ModuleFacts } from "../../languages/javascript/analyze/facts";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { isLive, liveBindings } from "../../languages/javascript/link/liveness";
import { factsOf, localExportsOf } from "../../languages/javascript/link/module-facts";
import { findCycles } from "../exports/import-order";
import { findModuleObstacle, findPinnedBindings, importedExportOf, isNeededByItsExports } from "./obstacles";

const SHARED = Symbol("shared");

/** A split point is known by its chunk name, or else by the module that it loads. */
type Label = typeof SHARED | string | Module;

/** Declarations of one module that move together, as indices into its `facts.bindings`. */
export interface Move {
  module: Module;
  bindings: number[];
}

/** A module that is in the output, with what is known of who needs it. */
class ModuleNode {
  bodyLabel?: Label;
  /** Who imports each export by name. */
  exportLabels?: Map<string, Label>;
  /** Why nothing can move out of it. */
  obstacle?: string;
  /** Set if some of it may move. */
  declarations?: Declarations;

  constructor(
    readonly module: Module,
    /** The active ones, without those behind split points. */
    readonly connections: ModuleGraphConnection[],
  ) {}
}

/** The top-level declarations of a module. The lists are indexed like `facts.bindings`. */
interface Declarations {
  facts: ModuleFacts;
  live: Uint8Array | undefined;
  labels: (Label | undefined)[];
  /** Why a declaration must stay with the body. */
  pinned: Map<number, string>;
  /** The declarations that must be wherever this one can reach them. */
  needs: number[][];
  imports: (ModuleGraphConnection[] | undefined)[];
  bodyImports: ModuleGraphConnection[];
  bindingOfExport: Map<string, number>;
  needsBody: boolean;
}

export function findLazyExports(compilation: Compilation): Move[] {
  const { entries, globalEntry, moduleGraph } = compilation;
  const labeller = new Labeller(compilation);
  for (const { dependencies, includeDependencies } of [globalEntry, ...entries.values()]) {
    for (const dependency of [...dependencies, ...includeDependencies]) {
      const connection = moduleGraph.getConnection(dependency);
      if (connection) labeller.follow(connection, SHARED);
    }
  }
  labeller.spread();
  return [...labeller.nodes.values()].flatMap((node) => {
    const moves = splitByLabel(node);
    explainWhatStays(compilation, node, moves);
    return moves;
  });
}

function mergeLabels(known: Label | undefined, added: Label): Label {
  return known === undefined || known === added ? added : SHARED;
}

class Labeller {
  readonly nodes = new Map<Module, ModuleNode>();
  /** What got a new label, and must pass it on. NO_OWNER stands for the body. */
  private readonly pending: [ModuleNode, binding: number][] = [];
  private readonly cyclic: Set<Module>;

  constructor(private readonly compilation: Compilation) {
    const { modules, moduleGraph } = compilation;
    for (const module of modules) {
      if (!moduleGraph.getExportsInfo(module).isModuleUsed(undefined)) continue;
      const connections: ModuleGraphConnection[] = [];
      for (const dependency of module.dependencies) {
        const connection = moduleGraph.getConnection(dependency);
        if (connection?.isActive(undefined)) connections.push(connection);
      }
      this.nodes.set(module, new ModuleNode(module, connections));
    }
    const targetsOf = (module: Module) =>
      this.nodes.get(module)?.connections.map((each) => each.module) ?? [];
    this.cyclic = new Set(findCycles(this.nodes.keys(), targetsOf).flat());
    for (const node of this.nodes.values()) {
      const facts = factsOf(node.module);
      if (!facts?.isEsm || facts.bindings.length === 0) continue;
      node.obstacle = findModuleObstacle(compilation, node.module, this.cyclic);
      if (!node.obstacle) node.declarations = this.describeDeclarations(node, facts);
    }
  }

  follow(connection: ModuleGraphConnection, label: Label): void {
    const node = this.nodes.get(connection.module);
    if (!node || connection.weak) return;
    const name = importedExportOf(this.compilation.moduleGraph, connection);
    if (name !== undefined) {
      node.exportLabels ??= new Map();
      node.exportLabels.set(name, mergeLabels(node.exportLabels.get(name), label));
    }
    const binding = name === undefined ? undefined : node.declarations?.bindingOfExport.get(name);
    this.addLabel(node, binding ?? NO_OWNER, label);
  }

  spread(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const [node, binding] = next;
      if (binding === NO_OWNER) this.spreadFromBody(node);
      else this.spreadFromDeclaration(node, binding);
    }
  }

  private addLabel(node: ModuleNode, binding: number, added: Label): void {
    const known = binding === NO_OWNER ? node.bodyLabel : node.declarations!.labels[binding];
    const label = mergeLabels(known, added);
    if (label === known) return;
    if (binding === NO_OWNER) node.bodyLabel = label;
    else node.declarations!.labels[binding] = label;
    this.pending.push([node, binding]);
  }

  private spreadFromBody(node: ModuleNode): void {
    const { declarations, connections, module } = node;
    const label = node.bodyLabel!;
    for (const connection of declarations?.bodyImports ?? connections) this.follow(connection, label);
    for (const binding of declarations?.pinned.keys() ?? []) this.addLabel(node, binding, label);
    for (const block of module.blocks) this.enterSplitPoint(block);
  }

  private spreadFromDeclaration(node: ModuleNode, binding: number): void {
    const { labels, pinned, needs, imports, needsBody } = node.declarations!;
    const label = labels[binding]!;
    if (label === SHARED || needsBody || pinned.has(binding)) this.addLabel(node, NO_OWNER, label);
    for (const needed of needs[binding]) this.addLabel(node, needed, label);
    for (const connection of imports[binding] ?? []) this.follow(connection, label);
  }

  private enterSplitPoint(block: AsyncDependenciesBlock): void {
    const { moduleGraph } = this.compilation;
    const connections = block.getAllDependencies().flatMap((each) => moduleGraph.getConnection(each) ?? []);
    for (const connection of connections) {
      if (connection.isActive(undefined)) this.follow(connection, block.chunkName || connections[0].module);
    }
  }

  private describeDeclarations({ module, connections }: ModuleNode, facts: ModuleFacts): Declarations {
    const { moduleGraph } = this.compilation;
    const { bindings } = facts;
    const live = liveBindings(moduleGraph, module, undefined);
    const needs = bindings.map(({ reads }) => reads);
    // A moved declaration gets a copy of what it reads, so all the users of a variable that changes stay together.
    bindings.forEach(({ reads }, reader) => {
      if (!isLive(live, reader)) return;
      for (const read of reads) if (bindings[read].isWritten) needs[read] = [...needs[read], reader];
    });
    const imports: Declarations["imports"] = [];
    const bodyImports: ModuleGraphConnection[] = [];
    for (const connection of connections) {
      const { dependency } = connection;
      const uses =
        dependency instanceof ImportBindingDependency ? dependency.fact.uses : [{ owner: NO_OWNER }];
      for (const { owner } of uses) {
        const list = owner === NO_OWNER ? bodyImports : (imports[owner] ??= []);
        if (list.at(-1) !== connection) list.push(connection);
      }
    }
    return {
      facts,
      live,
      labels: [],
      pinned: findPinnedBindings(this.compilation, module, this.cyclic),
      needs,
      imports,
      bodyImports,
      bindingOfExport: new Map(localExportsOf(facts).map(({ name, binding }) => [name, binding])),
      needsBody: isNeededByItsExports(moduleGraph, module),
    };
  }
}

/** One move for each label, other than that of the code which stays. */
function splitByLabel({ module, bodyLabel, declarations }: ModuleNode): Move[] {
  if (!declarations) return [];
  const { facts, live, labels, pinned, needs } = declarations;
  // If nothing needs the body, the module keeps the declarations of its first user.
  const ownLabel = bodyLabel ?? labels.find((label) => label !== undefined);
  if (labels.every((label) => label === SHARED || label === ownLabel)) return [];
  const liveIndices = [...facts.bindings.keys()].filter((binding) => isLive(live, binding));
  const staying = new Set(
    liveIndices.filter(
      (binding) => pinned.has(binding) || [undefined, SHARED, ownLabel].includes(labels[binding]),
    ),
  );
  for (const binding of staying) for (const needed of needs[binding]) staying.add(needed);
  const moves = new Map<Label | undefined, Move>();
  for (const binding of liveIndices) {
    if (staying.has(binding)) continue;
    if (!moves.has(labels[binding])) moves.set(labels[binding], { module, bindings: [] });
    moves.get(labels[binding])!.bindings.push(binding);
  }
  return [...moves.values()];
}

/** Notes, for `mypack why`, the exports that one lazy chunk imports and that stay in a shared module all the same. */
function explainWhatStays({ moduleGraph }: Compilation, node: ModuleNode, moves: Move[]): void {
  const { module, bodyLabel, exportLabels = [], declarations, obstacle } = node;
  if (bodyLabel !== SHARED || (!declarations && !obstacle)) return;
  const moved = new Set(moves.flatMap(({ bindings }) => bindings));
  for (const [name, label] of exportLabels) {
    const info = moduleGraph.getReadOnlyExportInfo(module, name);
    if (
      label === SHARED ||
      !info.provided ||
      info.forwardedBy ||
      info.getUsed(undefined) === UsageState.Unused
    )
      continue;
    const binding = declarations?.bindingOfExport.get(name);
    if (binding === undefined) info.whyNotMoved = obstacle;
    else if (!moved.has(binding)) {
      const changing = declarations!.needs[binding]
        .map((each) => declarations!.facts.bindings[each])
        .find((each) => each.isWritten);
      const fallback = changing
        ? `it shares the variable ${changing.name}, which changes, with code that stays`
        : "code that stays in its module needs it too";
      info.whyNotMoved = declarations!.pinned.get(binding) ?? fallback;
    }
  }
}
