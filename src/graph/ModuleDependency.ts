import { Dependency } from "./Dependency";
import { DependencyTemplate } from "./DependencyTemplate";

/** A dependency with a request to resolve. */
export class ModuleDependency extends Dependency {
  static Template: new () => DependencyTemplate = DependencyTemplate;

  userRequest: string;
  /** Import attributes: `with { type: "json" }`. */
  attributes?: Record<string, string>;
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
    if (!this.attributes && !this.requestContext) return this.request;
    return `${this.request}|${this.requestContext ?? ""}|${JSON.stringify(this.attributes ?? {})}`;
  }
}
