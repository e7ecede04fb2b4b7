import { type SyntheticContext, SyntheticModule } from "../../make/SyntheticModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { FederationDependency } from "../dependencies";
import { CONSUME_SHARED } from "../runtime";
import { parseRange } from "../version-range";
import { addTarget, getterOf } from "./target";

export interface Consumption {
  shareScope: string;
  shareKey: string;
  requiredVersion?: string;
  strictVersion: boolean;
  singleton: boolean;
  eager: boolean;
  /**
   * The fallback for when no shared version fits: the request for the local copy, and the file that it resolves to.
   */
  import?: string;
  importResolved?: string;
}

/**
 * What an import of a shared module resolves to. It adds no code to its chunk, only a row to a table in the
 * runtime.
 */
export class ConsumeSharedModule extends SyntheticModule {
  constructor(
    context: string,
    readonly options: Consumption,
  ) {
    const { shareScope, shareKey, requiredVersion, strictVersion, singleton, eager, importResolved } =
      options;
    const traits = [strictVersion && "strict", singleton && "singleton", eager && "eager"].filter(Boolean);
    const title = `consume shared module (${shareScope}) ${shareKey}@${requiredVersion ?? "*"}`;
    super({
      type: "consume-shared-module",
      context,
      identifier: `${[title, ...traits].join(" ")}|${importResolved ?? ""}`,
      libIdent: ["webpack/sharing/consume", shareScope, shareKey, options.import].filter(Boolean).join("/"),
      sourceTypes: [CONSUME_SHARED],
    });
  }

  /** Whether it is an ES module is up to whoever provides it. */
  override getExportsType(): "dynamic" {
    return "dynamic";
  }

  protected populate(): void {
    const { import: request, eager } = this.options;
    if (request) addTarget(this, new FederationDependency("consume shared fallback", request), eager);
  }

  protected generate(_type: string, context: SyntheticContext): string {
    context.runtimeRequirements.add(RuntimeGlobals.module);
    const { shareScope, shareKey, requiredVersion, strictVersion, singleton, eager } = this.options;
    const request = this.options.import;
    const fields = JSON.stringify({
      scope: shareScope,
      key: shareKey,
      required: requiredVersion,
      range: requiredVersion === undefined ? undefined : parseRange(requiredVersion),
      strict: strictVersion || undefined,
      singleton: singleton || undefined,
      eager: eager || undefined,
    });
    return request ? `${fields.slice(0, -1)},fallback:${getterOf(this, request, context)}}` : fields;
  }
}
