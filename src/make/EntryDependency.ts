import { ModuleDependency } from "../graph/ModuleDependency";

export class EntryDependency extends ModuleDependency {
  override get type(): string {
    return "entry";
  }

  override get category(): string {
    return "esm";
  }
}
