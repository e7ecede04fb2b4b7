import type { Module } from "../graph/Module";
import type { ModuleDependency } from "../graph/ModuleDependency";
import type { Eventually } from "../support/callbacks";

/** Nothing stands for a request that must be made by each importer itself, as one that failed. */
export type Outcome = Eventually<Module | undefined>;

/** Most requests are made by many modules of one folder. This holds the outcome for the first of them. */
export class RepeatedRequests {
  private readonly byCategory = new Map<string, Map<string, Map<string, Outcome>>>();

  /** The outcomes, by request, for dependencies like this one from `folder`. */
  from(folder: string, { category }: ModuleDependency): Map<string, Outcome> {
    let byFolder = this.byCategory.get(category);
    if (!byFolder) this.byCategory.set(category, (byFolder = new Map()));
    let byRequest = byFolder.get(folder);
    if (!byRequest) byFolder.set(folder, (byRequest = new Map()));
    return byRequest;
  }
}
