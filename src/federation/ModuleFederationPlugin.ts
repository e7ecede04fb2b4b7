import type { Compiler } from "../compiler/Compiler";
import { findProblems } from "../config/check";
import { externalsType } from "../config/options/externals";
import type { Infer } from "../config/schema";
import type { ExternalsType } from "../config/types";
import { validatePluginOptions } from "../config/validate";
import { ContainerPlugin } from "./containers/ContainerPlugin";
import { ContainerReferencePlugin } from "./containers/ContainerReferencePlugin";
import { federationHooksOf } from "./hooks";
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
    const libraryType =
      findProblems(externalsType, library?.type, "").length === 0 ? library?.type : undefined;
    const remoteType = this.options.remoteType ?? (libraryType as ExternalsType | undefined) ?? "script";
    const hasEntries = (listing: object | undefined) => Object.keys(listing ?? {}).length > 0;

    // Defaults are still to come, and a library of type "module" makes the whole output one.
    if (library) compiler.options.output.enabledLibraryTypes.push(library.type);
    compiler.hooks.afterPlugins.tap(NAME, () => {
      if (hasEntries(exposes)) {
        new ContainerPlugin({ name: name!, exposes: exposes!, filename, runtime, library, shareScope }).apply(
          compiler,
        );
      }
      if (hasEntries(remotes))
        new ContainerReferencePlugin({ remoteType, remotes: remotes!, shareScope }).apply(compiler);
      if (shared) new SharePlugin({ shared, shareScope }).apply(compiler);
    });
  }
}
