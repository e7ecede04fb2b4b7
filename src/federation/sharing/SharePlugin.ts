import type { Compiler } from "../../compiler/Compiler";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { type SharedConfig, entriesOf, shareOptions } from "../options";
import { ConsumeSharedPlugin } from "./ConsumeSharedPlugin";
import { expandShorthand } from "./matching";
import { ProvideSharedPlugin } from "./ProvideSharedPlugin";

/** Consumes each shared module, and provides the local copy where there is one. */
export class SharePlugin {
  constructor(public options: Infer<typeof shareOptions>) {}

  apply(compiler: Compiler): void {
    validatePluginOptions("SharePlugin", shareOptions, this.options);
    const shared = entriesOf<SharedConfig, string>(this.options.shared, expandShorthand);
    const consumes = shared.map(([key, { version: _version, ...config }]) => ({ [key]: config }));
    const provides = shared
      .filter(([, config]) => config.import !== false)
      .map(([key, { import: request, shareKey = key, shareScope, version, eager, include, exclude }]) => ({
        [request || key]: { shareKey, shareScope, version, eager, include, exclude },
      }));
    const { shareScope } = this.options;
    new ConsumeSharedPlugin({ consumes, shareScope }).apply(compiler);
    new ProvideSharedPlugin({ provides, shareScope }).apply(compiler);
  }
}
