import type { Hash } from "../support/hash";
import type { AsyncDependenciesBlock } from "./AsyncDependenciesBlock";
import type { Dependency } from "./Dependency";
import type { UpdateHashContext } from "./Module";

/** Dependencies that load together: those of a module, or those behind one split point in it. */
export class DependenciesBlock {
  dependencies: Dependency[] = [];
  blocks: AsyncDependenciesBlock[] = [];
  parent?: DependenciesBlock;

  getRootBlock(): DependenciesBlock {
    return this.parent ? this.parent.getRootBlock() : this;
  }

  addBlock(block: AsyncDependenciesBlock): void {
    block.parent = this;
    this.blocks.push(block);
  }

  addDependency(dependency: Dependency): void {
    this.dependencies.push(dependency);
  }

  removeDependency(dependency: Dependency): void {
    this.dependencies = this.dependencies.filter((other) => other !== dependency);
  }

  clearDependenciesAndBlocks(): void {
    this.dependencies = [];
    this.blocks = [];
  }

  /** The dependencies of this block and of the blocks within it. */
  getAllDependencies(): readonly Dependency[] {
    if (this.blocks.length === 0) return this.dependencies;
    return this.dependencies.concat(this.blocks.flatMap((block) => block.getAllDependencies()));
  }

  updateHash(hash: Hash, context: UpdateHashContext): void {
    for (const dependency of this.getAllDependencies()) dependency.updateHash(hash, context);
  }

  // Subclasses in plugins call these through `super`. mypack stores no module objects.
  serialize(_context: unknown): void {}
  deserialize(_context: unknown): void {}
}

/** The split points in `outer`, at any depth. Outer ones come first. */
export function blocksIn(outer: DependenciesBlock): AsyncDependenciesBlock[] {
  const blocks = [...outer.blocks];
  for (const block of blocks) blocks.push(...block.blocks);
  return blocks;
}
