import { Dependency } from "./Dependency";
import { DependencyTemplate } from "./DependencyTemplate";

export type ImportPhase = "source" | "defer";

/** A dependency with a request to resolve. */
export class ModuleDependency extends Dependency {
  static Template: new () => DependencyTemplate = DependencyTemplate;

  userRequest: string;
  /** Import attributes: `with { type: "json" }`. */
  attributes?: Record<string, string>;
  /** Set by `import source`, which asks for the compiled module instead of its exports. */
  phase?: ImportPhase;
  /** The folder to resolve from, where it is not the module's own. */
  requestContext?: string;

  constructor(public request: string) {
    super();
    this.userRequest = request;
  }

  override getContext(): string | undefined {
    return this.requestContext;
  }

  override getResourceIdentifier(): string | null {
    if (!this.attributes && !this.requestContext && !this.phase) return this.request;
    return `${this.request}|${this.requestContext ?? ""}|${this.phase ?? ""}|${JSON.stringify(this.attributes ?? {})}`;
  }
}

/** Makes a ModuleDependency subclass that has this `type`, and resolves with the options of `category`. */
export function dependencyOfType(type: string, category: string): typeof ModuleDependency {
  return class extends ModuleDependency {
    override get type(): string {
      return type;
    }

    override get category(): string {
      return category;
    }
  };
}
