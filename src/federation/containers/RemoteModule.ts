import { DirectDependency } from "../../make/DirectDependency";
import { type SyntheticContext, SyntheticModule } from "../../make/SyntheticModule";
import { renderTemplate } from "../../render/runtime/templates";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { FederationDependency } from "../dependencies";
import { REMOTE, SHARE_INIT, type ScopeMember } from "../runtime";

/** A module of another build. It has no code: loading its chunk fetches its factory from the container. */
export class RemoteModule extends SyntheticModule implements ScopeMember {
  readonly contributes = "container";

  constructor(
    readonly request: string,
    /** Requests for the container, in the order in which they are tried. */
    readonly externalRequests: string[],
    /** The key that the container exposes it by. */
    readonly internalRequest: string,
    readonly shareScope: string,
  ) {
    super({
      type: "remote-module",
      identifier: `remote (${shareScope}) ${externalRequests.join(" ")} ${internalRequest}`,
      readable: `remote ${request}`,
      libIdent: `webpack/container/remote/${request}`,
      sourceTypes: [REMOTE, SHARE_INIT],
    });
  }

  override nameForCondition(): string {
    return this.request;
  }

  override getExportsType(): "dynamic" {
    return "dynamic";
  }

  protected populate(): void {
    const requests = this.externalRequests;
    this.addDependency(
      requests.length === 1
        ? new FederationDependency("remote to external", requests[0])
        : new DirectDependency(new FirstContainerModule(requests)),
    );
  }

  protected generate(
    type: string,
    { moduleGraph, chunkGraph, runtimeRequirements }: SyntheticContext,
  ): string {
    runtimeRequirements.add(RuntimeGlobals.module);
    const container = moduleGraph.getModule(this.dependencies[0]);
    const id = container && chunkGraph.getModuleId(container);
    return JSON.stringify(type === REMOTE ? [this.shareScope, this.internalRequest, id] : id);
  }
}

class FirstContainerModule extends SyntheticModule {
  constructor(private readonly requests: string[]) {
    super({
      identifier: `fallback ${requests.join(" ")}`,
      libIdent: `webpack/container/fallback/${requests[0]}/and ${requests.length - 1} more`,
    });
  }

  protected populate(): void {
    for (const request of this.requests) {
      this.addDependency(new FederationDependency("remote to external", request));
    }
  }

  protected generate(_type: string, context: SyntheticContext): string {
    const { moduleGraph, chunkGraph, runtimeTemplate } = context;
    const containers = this.dependencies.flatMap((dependency) => moduleGraph.getModule(dependency) ?? []);
    const inputs = {
      ids: containers.map((container) => chunkGraph.getModuleId(container)),
      module: this.moduleArgument,
    };
    context.runtimeRequirements.add(RuntimeGlobals.module).add(RuntimeGlobals.require);
    return renderTemplate(
      "federation/first-container",
      inputs,
      runtimeTemplate.compilation.outputOptions.environment,
    );
  }
}
