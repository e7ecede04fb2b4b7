import type { Compiler } from "../../compiler/Compiler";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { DirectDependency } from "../../make/DirectDependency";
import { ExternalsPlugin } from "../../render/externals/ExternalsPlugin";
import { DEFAULT_SCOPE, type RemoteConfig, entriesOf, referenceOptions, type Requests } from "../options";
import { REMOTE, RemotesRuntimeModule, addRuntimeFor } from "../runtime";
import { hoistIntoRuntimeChunks } from "./hoist";
import { RemoteModule } from "./RemoteModule";

const NAME = "ContainerReferencePlugin";
/** Marks a location that is a module of this build. */
const INTERNAL = "internal ";

/** Sends requests that start with a remote's name to that remote's container. */
export class ContainerReferencePlugin {
  constructor(public options: Infer<typeof referenceOptions>) {}

  apply(compiler: Compiler): void {
    validatePluginOptions(NAME, referenceOptions, this.options);
    const externals: Record<string, string> = {};
    const listed = entriesOf<RemoteConfig, Requests>(this.options.remotes, (external) => ({ external }));
    const remotes = listed.map(([name, config]) => {
      const requests = [config.external].flat().map((location, index) => {
        if (location.startsWith(INTERNAL)) return location.slice(INTERNAL.length);
        const request = `webpack/container/reference/${name}${index > 0 ? `/fallback-${index}` : ""}`;
        externals[request] = location;
        return request;
      });
      return { name, requests, shareScope: config.shareScope ?? this.options.shareScope ?? DEFAULT_SCOPE };
    });
    new ExternalsPlugin(this.options.remoteType, externals).apply(compiler);

    compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory }) => {
      DirectDependency.register(compilation);
      hoistIntoRuntimeChunks(compilation);
      addRuntimeFor(compilation, REMOTE, () => new RemotesRuntimeModule());
      normalModuleFactory.hooks.factorize.tap(NAME, ({ request }) => {
        const remote = remotes.find(({ name }) => request === name || request.startsWith(`${name}/`));
        if (!remote || request.includes("!")) return undefined;
        const exposedAs = `.${request.slice(remote.name.length)}`;
        return new RemoteModule(request, remote.requests, exposedAs, remote.shareScope);
      });
    });
  }
}
