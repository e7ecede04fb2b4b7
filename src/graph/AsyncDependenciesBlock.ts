import type { EntryOptions } from "../config/types";
import type { DependencyLocation } from "../diagnostics/location";
import { DependenciesBlock } from "./DependenciesBlock";

export interface BlockGroupOptions {
  name?: string | null;
  prefetchOrder?: number;
  preloadOrder?: number;
  cssPreloadOrder?: number;
  fetchPriority?: "low" | "high" | "auto";
  /** Makes the block an entry point with a runtime of its own, as for a worker. */
  entryOptions?: EntryOptions;
}

/** A split point: its dependencies go into a chunk group that is loaded on demand. */
export class AsyncDependenciesBlock extends DependenciesBlock {
  groupOptions: BlockGroupOptions;

  constructor(
    groupOptions?: BlockGroupOptions | string | null,
    public loc?: DependencyLocation,
    public request?: string | null,
  ) {
    super();
    this.groupOptions = typeof groupOptions === "string" ? { name: groupOptions } : { ...groupOptions };
  }

  get chunkName(): string | null | undefined {
    return this.groupOptions.name;
  }

  set chunkName(name: string | null | undefined) {
    this.groupOptions.name = name;
  }
}
