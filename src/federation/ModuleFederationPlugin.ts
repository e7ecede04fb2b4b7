import type { Compiler } from "../compiler/Compiler";
import { isExternalsType } from "../config/options/externals";
import type { Infer } from "../config/schema";
import { validatePluginOptions } from "../config/validate";
import { ContainerPlugin } from "./containers/ContainerPlugin";
import { ContainerReferencePlugin } from "./containers/ContainerReferencePlugin";
import { federationHooksOf } from "./containers/hoist";
import { federationOptions } from "./options";
import { SharePlugin } from "./sharing/SharePlugin";

const NAME = "ModuleFederationPlugin";

/** A container for `exposes`, references for `remotes` and sharing for `shared`, in one. */
export class ModuleFederationPlugin {
  static getCompilationHooks = federationHooksOf;

  constructor(public options: Infer<typeof federationOptions>) {}

  apply(compiler: Compiler): void {
    validatePluginOptions(NAME, federationOptions, this.options);
    const { name, exposes, filename, runtime, library, remotes, shared, shareScope } = this.options;
    const libraryType = library?.type;
    const remoteType = this.options.remoteType ?? (isExternalsType(libraryType) ? libraryType : "script");
    const hasEntries = (listing: object | undefined) => Object.keys(listing ?? {}).length > 0;

    // Enable the type before the defaults are filled in, since a library of type "module" turns on `output.module`.
    if (library) compiler.options.output.enabledLibraryTypes.push(library.type);
    compiler.hooks.afterPlugins.tap(NAME, () => {
      if (hasEntries(exposes)) {
        const container = { name: name!, exposes: exposes!, filename, runtime, library, shareScope };
        new ContainerPlugin(container).apply(compiler);
      }
      if (hasEntries(remotes)) {
        new ContainerReferencePlugin({ remoteType, remotes: remotes!, shareScope }).apply(compiler);
      }
      if (shared) new SharePlugin({ shared, shareScope }).apply(compiler);
    });
  }
}
