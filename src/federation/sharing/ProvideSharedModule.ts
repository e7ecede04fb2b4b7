import { type SyntheticContext, SyntheticModule } from "../../make/SyntheticModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { FederationDependency } from "../dependencies";
import { SHARE_INIT, type ScopeMember } from "../runtime";
import { addTarget, getterOf } from "./target";

export interface Provision {
  shareScope: string;
  shareKey: string;
  version: string | false;
  resource: string;
  eager: boolean;
}

/** An offer to the share scope. It has no code in its chunk, only an entry in a table of the runtime. */
export class ProvideSharedModule extends SyntheticModule implements ScopeMember {
  readonly contributes = "provided";
  readonly shareScope: string;

  constructor(readonly options: Provision) {
    const { shareScope, shareKey, version, resource, eager } = options;
    super({
      type: "provide-module",
      identifier: `provide shared module (${shareScope}) ${shareKey}@${version}${eager ? " eager" : ""}|${resource}`,
      libIdent: `webpack/sharing/provide/${shareScope}/${shareKey}`,
      sourceTypes: [SHARE_INIT],
    });
    this.shareScope = shareScope;
  }

  protected populate(): void {
    const { resource, eager } = this.options;
    addTarget(this, new FederationDependency("provide module for shared", resource), eager);
  }

  protected generate(_type: string, context: SyntheticContext): string {
    const { shareKey, version, resource, eager } = this.options;
    context.runtimeRequirements.add(RuntimeGlobals.initializeSharing);
    const getter = getterOf(this, resource, context);
    return `[${JSON.stringify(shareKey)}, ${JSON.stringify(version || "0")}, ${getter}, ${eager}]`;
  }
}
