import type { Compilation } from "../compiler/Compilation";
import type { Module } from "../graph/Module";
import type { ModuleTree } from "../make/GraphBuilder";
import type { ModuleStore } from "../make/ModuleStore";
import { assignRuntimeChunkNames } from "../optimize/chunks/runtime-chunk";
import { Patch } from "./Patch";

/**
 * Runs the make stage as a patch for as long as nothing speaks against it. Until the stage ends, a plugin may still
 * add an entry or a tap. The graph is then emptied, and the entries so far are built in the usual way.
 */
export class PatchAttempt {
  /** Unset once the attempt is given up. */
  private patch?: Patch;
  private preparing?: Promise<void>;
  private isRebuilding = false;
  /** The entries that were answered from the patch. */
  private readonly answered: ModuleTree[] = [];
  /** Once the attempt is given up: builds those entries in the usual way. */
  catchingUp?: Promise<unknown>;

  constructor(
    private readonly compilation: Compilation,
    private readonly store: ModuleStore,
    private readonly buildTree: (tree: ModuleTree) => Promise<Module | undefined>,
  ) {
    this.patch = new Patch(compilation, compilation.reuse.layout!);
  }

  async addEntry(tree: ModuleTree, name: string | undefined): Promise<Module | undefined> {
    const { dependency, context } = tree;
    const module = this.patch?.layout.entryModuleFor(context, dependency, name);
    // A loader that adds an entry would wait for its own module.
    if (!module || this.isRebuilding) this.stopIf("the entries changed");
    if (this.patch) await (this.preparing ??= this.prepare());
    if (!this.patch) return this.buildTree(tree);
    const { moduleGraph } = this.compilation;
    if (moduleGraph.getModule(dependency) !== module)
      moduleGraph.setResolvedModule(null, dependency, module!);
    this.answered.push(tree);
    return module;
  }

  private async prepare(): Promise<void> {
    // The other entries are added in the same turn.
    await Promise.resolve();
    this.isRebuilding = true;
    this.stopIf(await this.patch?.rebuildChanged(this.store));
    this.isRebuilding = false;
    this.compilation.reuse.patch = this.patch;
    this.stopIf(this.patch?.layOverModuleGraph());
  }

  /** Resolves when the entries so far are built. */
  giveUp(reason: string): Promise<unknown> | undefined {
    this.stopIf(reason);
    return this.catchingUp;
  }

  private stopIf(reason: string | undefined): void {
    if (!reason || !this.patch) return;
    const { reuse, moduleGraph, modules } = this.compilation;
    this.patch = undefined;
    reuse.log(`Full rebuild: ${reason}`);
    if (!reuse.patch) return;
    reuse.patch = undefined;
    moduleGraph.layOver(undefined);
    modules.clear();
    this.catchingUp = Promise.all(this.answered.map((tree) => this.buildTree(tree)));
    // `conclude` passes a failure on.
    this.catchingUp.catch(() => {});
  }

  async conclude(): Promise<void> {
    await this.preparing;
    if (!this.preparing) this.stopIf("the entries changed");
    // The entries of the layout have these names already.
    if (this.patch) assignRuntimeChunkNames(this.compilation);
    this.stopIf(this.patch?.confirm());
    if (this.patch) this.compilation.reuse.log("Patched the last full build");
    // Its layout would keep the earlier compilation alive.
    this.patch = undefined;
    await this.catchingUp;
  }
}
