import { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import { type SyntheticContext, SyntheticModule } from "../../make/SyntheticModule";
import { renderInModule } from "../../render/runtime/templates";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { FederationDependency } from "../dependencies";

export interface Exposed {
  key: string;
  /** All are evaluated, and the last is what the host gets. */
  requests: string[];
  chunkName?: string;
}

/** Exports `get` and `init`. Each exposed module is behind a split point. */
export class ContainerEntryModule extends SyntheticModule {
  constructor(
    name: string,
    private readonly exposes: Exposed[],
    private readonly shareScope: string,
  ) {
    super({
      identifier: `container entry (${shareScope}) ${JSON.stringify(exposes)}`,
      readable: "container entry",
      libIdent: `webpack/container/entry/${name}`,
    });
  }

  protected populate(): void {
    this.buildMeta = { exportsType: "namespace" };
    this.buildInfo = { strict: true };
    this.declareExports(["get", "init"]);
    for (const { key, requests, chunkName } of this.exposes) {
      const loc = { name: key };
      const block = new AsyncDependenciesBlock(chunkName, loc, requests.at(-1));
      for (const request of requests) {
        block.addDependency(Object.assign(new FederationDependency("container exposed", request), { loc }));
      }
      this.addBlock(block);
    }
  }

  protected generate(_type: string, context: SyntheticContext): string {
    const { runtimeTemplate, moduleGraph, runtimeRequirements } = context;
    const giving = (value: string) => runtimeTemplate.returningFunction(value);
    const loaders = this.exposes.map(({ key, requests }, index) => {
      const block = this.blocks[index];
      const evaluations = block.dependencies.map((dependency, at) =>
        runtimeTemplate.moduleRaw({
          ...context,
          module: moduleGraph.getModule(dependency),
          request: requests[at],
        }),
      );
      const factory = giving(`(${evaluations.join(", ")})`);
      const promise = runtimeTemplate.blockPromise({ ...context, block });
      return `${JSON.stringify(key)}: ${giving(`${promise}.then(${giving(factory)})`)}`;
    });
    const inputs = {
      exposed: `{\n${loaders.join(",\n")}\n}`,
      shareScope: this.shareScope,
      exports: this.exportsArgument,
    };
    runtimeRequirements.add(RuntimeGlobals.exports);
    return renderInModule("federation/container", inputs, context);
  }
}
