import type { OpenRecord } from "../support/foreign";
import { groupBy } from "../support/group-by";
import type { RequestShortener } from "../support/paths";
import { ConnectionTable } from "./ConnectionTable";
import type { DependenciesBlock } from "./DependenciesBlock";
import type { Dependency } from "./Dependency";
import type { ExportInfo } from "./ExportInfo";
import { ExportsInfo } from "./ExportsInfo";
import type { Module } from "./Module";
import { ModuleGraphConnection } from "./ModuleGraphConnection";
import type { RuntimeSpec } from "./runtime";

export type OptimizationBailout = string | ((requestShortener: RequestShortener) => string);
type ConnectionFilter = (connection: ModuleGraphConnection) => boolean;

/** What one compilation knows about one module. */
class ModuleNode {
  incoming: ModuleGraphConnection[] = [];
  outgoing: ModuleGraphConnection[] = [];
  /** The incoming edges of an earlier graph. React has thousands, so they join the list only when it is read. */
  inherited?: ModuleGraphConnection[] = undefined;
  /** A list may hold edges that have left. Those are weeded out at its next read, all in one pass. */
  hasLostIncoming = false;
  hasLostOutgoing = false;
  exportsInfo?: ExportsInfo;
  issuer?: Module | null;
  bailouts?: OptimizationBailout[];
  preOrderIndex: number | null = null;
  postOrderIndex: number | null = null;
  depth: number | null = null;
  async = false;
  sideEffectFree = false;
  onlyCarriesDependencies = false;
  profile?: OpenRecord;

  copy(): ModuleNode {
    const copy = Object.assign(new ModuleNode(), this);
    copy.inherited = this.incoming;
    copy.incoming = [];
    copy.outgoing = this.outgoing.slice();
    copy.bailouts = this.bailouts?.slice();
    return copy;
  }
}

/** The edges between modules, and all that a compilation derives from them. */
export class ModuleGraph {
  /** Whether some export is used in one runtime and not in another, so that code must be generated for each. */
  usageVariesByRuntime = false;
  /** The pieces of modules that moved to lazy chunks. See move-lazy-exports.ts. */
  readonly moduleParts: Module[] = [];
  private nodes = new Map<Module, ModuleNode>();
  private connections = new ConnectionTable();
  private parents = new Map<Dependency, DependenciesBlock>();
  private readonly removed = new Set<ModuleGraphConnection>();
  private meta = new WeakMap<object, OpenRecord>();
  /** The graph of an earlier build, which answers for all that this one has not changed. */
  private base?: ModuleGraph;

  private nodeOf(module: Module): ModuleNode {
    let node = this.nodes.get(module);
    if (node === undefined) {
      node = this.base?.nodes.has(module) ? this.base.edgesOf(module).copy() : new ModuleNode();
      this.nodes.set(module, node);
    }
    return node;
  }

  /** Starts anew as a copy of `base`, or empty. A node is copied when it is first used, and `base` never changes. */
  layOver(base: ModuleGraph | undefined): void {
    this.base = base;
    this.nodes = new Map();
    this.connections = new ConnectionTable(base?.connections);
    this.parents = new Map();
    this.removed.clear();
    this.meta = new WeakMap();
  }

  /** For a module that has new dependencies. */
  dropOutgoingConnections(module: Module): void {
    for (const connection of this.getOutgoingConnections(module)) {
      this.removed.add(connection);
      this.nodeOf(connection.module).hasLostIncoming = true;
    }
    this.nodeOf(module).outgoing = [];
  }

  /** Needed only for a dependency inside an async block, or one that may stay unresolved. */
  setParents(dependency: Dependency, block: DependenciesBlock, _module?: Module): void {
    this.parents.set(dependency, block);
  }

  getParentBlock(dependency: Dependency): DependenciesBlock | undefined {
    return (
      this.parents.get(dependency) ??
      this.base?.parents.get(dependency) ??
      this.getResolvedOrigin(dependency) ??
      undefined
    );
  }

  getParentModule(dependency: Dependency): Module | undefined {
    return this.getParentBlock(dependency)?.getRootBlock() as Module | undefined;
  }

  setResolvedModule(origin: Module | null, dependency: Dependency, module: Module): void {
    const condition = dependency.getCondition(this);
    const connection = new ModuleGraphConnection(origin, dependency, module, "", dependency.weak, condition);
    this.connections.set(dependency, connection);
    this.attach(connection);
  }

  /** Points a dependency at another module. */
  updateModule(dependency: Dependency, module: Module): void {
    const connection = this.connections.get(dependency);
    if (!connection || connection.module === module) return;
    this.moveTarget(connection, module);
  }

  removeConnection(dependency: Dependency): void {
    const connection = this.connections.get(dependency);
    if (!connection) return;
    this.removed.add(connection);
    this.nodeOf(connection.module).hasLostIncoming = true;
    if (connection.originModule) this.nodeOf(connection.originModule).hasLostOutgoing = true;
    this.connections.delete(dependency);
  }

  addExplanation(dependency: Dependency, explanation: string): void {
    this.connections.get(dependency)?.addExplanation(explanation);
  }

  /** Records a reason to keep the module that no dependency stands for. */
  addExtraReason(module: Module, explanation: string): void {
    this.attach(new ModuleGraphConnection(null, null, module, explanation));
  }

  cloneModuleAttributes(source: Module, target: Module): void {
    const { preOrderIndex, postOrderIndex, depth, async, sideEffectFree, issuer } = this.nodeOf(source);
    const exportsInfo = this.getExportsInfo(source);
    Object.assign(this.nodeOf(target), {
      preOrderIndex,
      postOrderIndex,
      depth,
      async,
      sideEffectFree,
      issuer,
      exportsInfo,
    });
  }

  removeModuleAttributes(module: Module): void {
    Object.assign(this.nodeOf(module), {
      preOrderIndex: null,
      postOrderIndex: null,
      depth: null,
      async: false,
    });
  }

  removeAllModuleAttributes(): void {
    for (const module of this.nodes.keys()) this.removeModuleAttributes(module);
  }

  /** Gives `target` the edges into and out of `source` that pass the filter. */
  moveModuleConnections(source: Module, target: Module, filter: ConnectionFilter): void {
    const { incoming, outgoing } = this.edgesOf(source);
    for (const connection of [...incoming, ...outgoing].filter(filter)) {
      if (connection.module === source) this.moveTarget(connection, target);
      if (connection.originModule !== source) continue;
      this.nodeOf(source).hasLostOutgoing = true;
      connection.originModule = target;
      this.nodeOf(target).outgoing.push(connection);
    }
  }

  copyOutgoingModuleConnections(source: Module, target: Module, filter: ConnectionFilter): void {
    for (const connection of this.getOutgoingConnections(source)) {
      if (!filter(connection)) continue;
      const copy = connection.clone();
      copy.originModule = target;
      this.attach(copy);
    }
  }

  private attach(connection: ModuleGraphConnection): void {
    this.nodeOf(connection.module).incoming.push(connection);
    if (connection.originModule) this.nodeOf(connection.originModule).outgoing.push(connection);
  }

  private moveTarget(connection: ModuleGraphConnection, module: Module): void {
    this.nodeOf(connection.module).hasLostIncoming = true;
    connection.module = module;
    this.nodeOf(module).incoming.push(connection);
  }

  /** The module's node, with both lists up to date. */
  private edgesOf(module: Module): ModuleNode {
    this.getIncomingConnections(module);
    this.getOutgoingConnections(module);
    return this.nodeOf(module);
  }

  /** An edge that left and came back is listed twice. */
  private remaining(
    edges: ModuleGraphConnection[],
    end: "module" | "originModule",
    module: Module,
  ): ModuleGraphConnection[] {
    return [...new Set(edges.filter((edge) => edge[end] === module && !this.removed.has(edge)))];
  }

  getConnection(dependency: Dependency): ModuleGraphConnection | undefined {
    return this.connections.get(dependency);
  }

  getModule(dependency: Dependency): Module | null {
    return this.connections.get(dependency)?.module ?? null;
  }

  getResolvedModule(dependency: Dependency): Module | null {
    return this.connections.get(dependency)?.resolvedModule ?? null;
  }

  getOrigin(dependency: Dependency): Module | null {
    return this.connections.get(dependency)?.originModule ?? null;
  }

  getResolvedOrigin(dependency: Dependency): Module | null {
    return this.connections.get(dependency)?.resolvedOriginModule ?? null;
  }

  getIncomingConnections(module: Module): readonly ModuleGraphConnection[] {
    const node = this.nodeOf(module);
    if (node.inherited) node.incoming = node.inherited.concat(node.incoming);
    if (node.hasLostIncoming) node.incoming = this.remaining(node.incoming, "module", module);
    node.inherited = undefined;
    node.hasLostIncoming = false;
    return node.incoming;
  }

  getOutgoingConnections(module: Module): readonly ModuleGraphConnection[] {
    const node = this.nodeOf(module);
    if (node.hasLostOutgoing) node.outgoing = this.remaining(node.outgoing, "originModule", module);
    node.hasLostOutgoing = false;
    return node.outgoing;
  }

  getIncomingConnectionsByOriginModule(module: Module): Map<Module | null, ModuleGraphConnection[]> {
    return groupBy(this.getIncomingConnections(module), (connection) => connection.originModule);
  }

  getOutgoingConnectionsByModule(module: Module): Map<Module, ModuleGraphConnection[]> {
    return groupBy(this.getOutgoingConnections(module), (connection) => connection.module);
  }

  getIssuer(module: Module): Module | null | undefined {
    return this.nodeOf(module).issuer;
  }

  setIssuer(module: Module, issuer: Module | null): void {
    this.nodeOf(module).issuer = issuer;
  }

  setIssuerIfUnset(module: Module, issuer: Module | null): void {
    const node = this.nodeOf(module);
    if (node.issuer === undefined) node.issuer = issuer;
  }

  getProfile(module: Module): OpenRecord | undefined {
    return this.nodeOf(module).profile;
  }

  setProfile(module: Module, profile: OpenRecord | undefined): void {
    this.nodeOf(module).profile = profile;
  }

  /** The list is live: push a reason onto it. */
  getOptimizationBailout(module: Module): OptimizationBailout[] {
    return (this.nodeOf(module).bailouts ??= []);
  }

  getExportsInfo(module: Module): ExportsInfo {
    return (this.nodeOf(module).exportsInfo ??= new ExportsInfo());
  }

  /** Takes over what an earlier graph knew, unless something here has asked about the module's exports already. */
  adoptExportsInfo(module: Module, exportsInfo: ExportsInfo): boolean {
    return (this.nodeOf(module).exportsInfo ??= exportsInfo) === exportsInfo;
  }

  getExportInfo(module: Module, name: string): ExportInfo {
    return this.getExportsInfo(module).getExportInfo(name);
  }

  getReadOnlyExportInfo(module: Module, name: string): ExportInfo {
    return this.getExportsInfo(module).getReadOnlyExportInfo(name);
  }

  getProvidedExports(module: Module): string[] | true | null {
    return this.getExportsInfo(module).getProvidedExports();
  }

  isExportProvided(module: Module, name: string | readonly string[]): boolean | null {
    return this.getExportsInfo(module).isExportProvided(name) ?? null;
  }

  getUsedExports(module: Module, runtime: RuntimeSpec): Set<string> | boolean | null {
    return this.getExportsInfo(module).getUsedExports(runtime);
  }

  getPreOrderIndex(module: Module): number | null {
    return this.nodeOf(module).preOrderIndex;
  }

  setPreOrderIndex(module: Module, index: number): void {
    this.nodeOf(module).preOrderIndex = index;
  }

  setPreOrderIndexIfUnset(module: Module, index: number): boolean {
    return this.setIfUnset(module, "preOrderIndex", index);
  }

  getPostOrderIndex(module: Module): number | null {
    return this.nodeOf(module).postOrderIndex;
  }

  setPostOrderIndex(module: Module, index: number): void {
    this.nodeOf(module).postOrderIndex = index;
  }

  setPostOrderIndexIfUnset(module: Module, index: number): boolean {
    return this.setIfUnset(module, "postOrderIndex", index);
  }

  private setIfUnset(module: Module, field: "preOrderIndex" | "postOrderIndex", index: number): boolean {
    const node = this.nodeOf(module);
    if (node[field] !== null) return false;
    node[field] = index;
    return true;
  }

  getDepth(module: Module): number | null {
    return this.nodeOf(module).depth;
  }

  setDepth(module: Module, depth: number): void {
    this.nodeOf(module).depth = depth;
  }

  setDepthIfLower(module: Module, depth: number): boolean {
    const node = this.nodeOf(module);
    if (node.depth !== null && node.depth <= depth) return false;
    node.depth = depth;
    return true;
  }

  /** Whether the module awaits at its top level, or imports one that does. */
  isAsync(module: Module): boolean {
    return this.nodeOf(module).async;
  }

  setAsync(module: Module): void {
    this.nodeOf(module).async = true;
  }

  /** Whether the module, with all that it imports, can be left out when its exports are unused. */
  isSideEffectFree(module: Module): boolean {
    return this.nodeOf(module).sideEffectFree;
  }

  setSideEffectFree(module: Module, sideEffectFree: boolean): void {
    this.nodeOf(module).sideEffectFree = sideEffectFree;
  }

  /** Whether the module has no effect but to bring others into the chunk, as the stub of a stylesheet has. */
  onlyCarriesDependencies(module: Module): boolean {
    return this.nodeOf(module).onlyCarriesDependencies;
  }

  setOnlyCarriesDependencies(module: Module): void {
    this.nodeOf(module).onlyCarriesDependencies = true;
  }

  /** A place for data about anything that should last as long as this graph. */
  getMeta(thing: object): OpenRecord {
    let meta = this.meta.get(thing);
    if (meta === undefined) this.meta.set(thing, (meta = { ...this.base?.meta.get(thing) }));
    return meta;
  }

  getMetaIfExisting(thing: object): OpenRecord | undefined {
    return this.meta.get(thing) ?? this.base?.meta.get(thing);
  }
}
