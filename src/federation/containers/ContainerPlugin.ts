import type { Compiler } from "../../compiler/Compiler";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { DirectDependency } from "../../make/DirectDependency";
import { EnableLibraryPlugin } from "../../render/library/EnableLibraryPlugin";
import { federationHooksOf, hoistIntoRuntimeChunks } from "./hoist";
import { DEFAULT_SCOPE, type ExposeConfig, containerOptions, entriesOf, type Requests } from "../options";
import { ContainerEntryModule } from "./ContainerEntryModule";

const NAME = "ContainerPlugin";

/** Adds an entry through which other builds load the exposed modules. */
export class ContainerPlugin {
  constructor(public options: Infer<typeof containerOptions>) {}

  apply(compiler: Compiler): void {
    validatePluginOptions(NAME, containerOptions, this.options);
    const { name, filename, runtime, shareScope = DEFAULT_SCOPE } = this.options;
    const { library = { type: "var", name } } = this.options;
    const listed = entriesOf<ExposeConfig, Requests>(this.options.exposes, (short) => ({ import: short }));
    const exposes = listed.map(([key, config]) => ({
      key,
      requests: [config.import].flat(),
      chunkName: config.name,
    }));
    compiler.options.output.enabledLibraryTypes.push(library.type);
    new EnableLibraryPlugin(library.type).apply(compiler);

    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      DirectDependency.register(compilation);
      hoistIntoRuntimeChunks(compilation);
    });
    compiler.hooks.make.tapAsync(NAME, (compilation, callback) => {
      const dependency = new DirectDependency(new ContainerEntryModule(name, exposes, shareScope));
      dependency.loc = { name };
      federationHooksOf(compilation).addContainerEntryDependency.call(dependency);
      const options = { name, filename, runtime, library };
      compilation.addEntry(compiler.context, dependency, options, (error) => callback(error));
    });
  }
}
