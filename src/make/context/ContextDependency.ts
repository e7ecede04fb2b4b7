import { criticalDependency } from "../../diagnostics/catalogue/make";
import { type WebpackError, toError } from "../../diagnostics/WebpackError";
import { Dependency } from "../../graph/Dependency";
import { type ContextOptions, describeOptions } from "./options";

/** Leads to a ContextModule: a function from a request, known only at run time, to one of a folder's modules. */
export class ContextDependency extends Dependency {
  readonly options: ContextOptions & { request: string };
  request: string;
  userRequest: string;
  /** Why the bundler cannot tell which modules are meant, if it cannot. It becomes a warning. */
  critical: string | false = false;
  readonly hadGlobalOrStickyRegExp: boolean;

  /** `options.request` names the folder, and may have inline loaders and a query. */
  constructor(options: ContextOptions & { request: string }) {
    super();
    const { regExp } = options;
    this.request = this.userRequest = options.request;
    this.hadGlobalOrStickyRegExp = Boolean(regExp && (regExp.global || regExp.sticky));
    this.options = this.hadGlobalOrStickyRegExp ? { ...options, regExp: null } : options;
  }

  override get type(): string {
    return "context";
  }

  override get category(): string {
    return this.options.category ?? "commonjs";
  }

  override getResourceIdentifier(): string {
    return ["context", this.options.request, ...describeOptions(this.options)].join("|");
  }

  override getWarnings(): WebpackError[] {
    const statefulPattern = "a context cannot use a regular expression with the g or y flag";
    const reasons = [this.critical, this.hadGlobalOrStickyRegExp && statefulPattern];
    return reasons.flatMap((reason) => (reason ? toError(criticalDependency(reason)) : []));
  }
}
