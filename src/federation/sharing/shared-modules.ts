/** The two sides of a shared module. Neither has code in its chunk: each is an entry in a table of the runtime. */
import { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import type { Module } from "../../graph/Module";
import { type SyntheticContext, SyntheticModule } from "../../make/SyntheticModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { FederationDependency } from "../dependencies";
import { CONSUME_SHARED, SHARE_INIT, type ScopeMember } from "../runtime";
import { parseRange } from "../version-range";

export interface Consumption {
  shareScope: string;
  shareKey: string;
  requiredVersion?: string;
  strictVersion: boolean;
  singleton: boolean;
  eager: boolean;
  /** The local copy, for when the share scope has none that fits: as requested, and the file that it is. */
  import?: string;
  importResolved?: string;
}

export interface Provision {
  shareScope: string;
  shareKey: string;
  version: string | false;
  resource: string;
  eager: boolean;
}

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
    const {
      shareScope,
      shareKey,
      requiredVersion,
      strictVersion,
      singleton,
      eager,
      import: request,
    } = this.options;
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

function addTarget(module: Module, dependency: FederationDependency, eager: boolean): void {
  if (eager) return module.addDependency(dependency);
  const block = new AsyncDependenciesBlock(null, undefined, dependency.request);
  block.addDependency(dependency);
  module.addBlock(block);
}

/** Code for a function that gives the target's factory, or a promise of it. */
function getterOf({ blocks, dependencies }: Module, request: string, context: SyntheticContext): string {
  const { runtimeTemplate } = context;
  if (blocks.length > 0) return runtimeTemplate.asyncModuleFactory({ ...context, request, block: blocks[0] });
  return runtimeTemplate.syncModuleFactory({ ...context, request, dependency: dependencies[0] });
}
