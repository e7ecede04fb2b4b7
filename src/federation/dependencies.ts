import { ModuleDependency } from "../graph/ModuleDependency";

export type FederationRole =
  "container exposed" | "remote to external" | "consume shared fallback" | "provide module for shared";

/** A request that a federation module makes. It resolves like an `import`, and uses all the exports. */
export class FederationDependency extends ModuleDependency {
  constructor(
    private readonly role: FederationRole,
    request: string,
  ) {
    super(request);
  }

  override get type(): string {
    return this.role;
  }

  override get category(): string {
    return "esm";
  }

  /** True where the real module is wanted, so that sharing must not redirect the request again. */
  get bypassesSharing(): boolean {
    return this.role === "consume shared fallback" || this.role === "provide module for shared";
  }
}
