import type { Module } from "../graph/Module";
import { ModuleDependency } from "../graph/ModuleDependency";

export class EntryDependency extends ModuleDependency {
  override get type(): string {
    return "entry";
  }

  override get category(): string {
    return "esm";
  }
}

/** The entry for a module that is in the graph already, such as the script that a page names. */
export class BuiltEntryDependency extends EntryDependency {
  constructor(
    request: string,
    readonly target: Module,
  ) {
    super(request);
  }
}
