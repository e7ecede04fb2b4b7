import { Dependency } from "../../../graph/Dependency";
import { DependencyTemplate } from "../../../graph/DependencyTemplate";

/** The base of plugins' dependencies that lead to no module. */
export class NullDependency extends Dependency {
  static Template: new () => DependencyTemplate = DependencyTemplate;

  override get type(): string {
    return "null";
  }
}
