import type { Compiler } from "../../compiler/Compiler";
import { unknownVirtualModule } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { dirnameOf, isAbsolutePath, joinPath, parseResource } from "../../support/paths";
import type { LoaderContext } from "../loaders/LoaderContext";
import { NormalModule } from "../NormalModule";

const NAME = "VirtualUrlPlugin";

type VirtualSource =
  string | Buffer | ((context: LoaderContext) => string | Buffer | Promise<string | Buffer>);

export interface VirtualModule {
  source: VirtualSource;
  /** The extension that rules see, as in ".json". */
  type?: string;
  /** The folder that its requests start from; "auto" is the folder in its name. */
  context?: string;
  /** A rebuild asks for the source again when this differs, and always if it is true. */
  version?: boolean | string | (() => string | undefined);
}

/** Modules that exist only in the config, imported as `virtual:name`. */
export class VirtualUrlPlugin {
  readonly scheme: string;
  readonly context?: string;
  readonly modules: Record<string, VirtualModule> = Object.create(null);

  constructor(
    modules: Record<string, VirtualSource | VirtualModule>,
    options: string | { scheme?: string; context?: string } = {},
  ) {
    const { scheme = "virtual", context } =
      typeof options === "string" ? { scheme: options, context: undefined } : options;
    this.scheme = scheme;
    this.context = context;
    for (const [name, module] of Object.entries(modules)) {
      const isDescribed = typeof module === "object" && !Buffer.isBuffer(module);
      this.modules[`${scheme}:${name}`] = isDescribed ? module : { source: module };
    }
  }

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory }) => {
      normalModuleFactory.hooks.resolveForScheme.for(this.scheme).tap(NAME, (resource) => {
        const { path: id, query, fragment } = parseResource(resource.resource);
        const { type = /\.[^./\\]+$/.test(id) ? "" : ".js" } = this.find(id);
        const path = id.endsWith(type) ? id : id + type;
        Object.assign(resource, { path, query, fragment, context: this.contextOf(id, compiler.context) });
        return true;
      });

      const versions = new Map<VirtualModule, unknown>();
      const versionOf = (module: VirtualModule) => {
        const { version } = module;
        if (!versions.has(module)) versions.set(module, typeof version === "function" ? version() : version);
        return versions.get(module);
      };
      const hooks = NormalModule.getCompilationHooks(compilation);
      hooks.readResource.for(this.scheme).tapPromise(NAME, async (context) => {
        const module = this.find(context.resourcePath);
        if (module.version === true) context.cacheable(false);
        context._module.buildInfo!.virtualVersion = versionOf(module);
        return typeof module.source === "function" ? module.source(context) : module.source;
      });
      hooks.needBuild.tap(NAME, ({ resource, buildInfo }) => {
        const module = this.modules[parseResource(resource).path];
        return (module && versionOf(module) !== buildInfo?.virtualVersion) || undefined;
      });
    });
  }

  private find(id: string): VirtualModule {
    if (!this.modules[id]) throw toError(unknownVirtualModule(id, Object.keys(this.modules)));
    return this.modules[id];
  }

  private contextOf(id: string, root: string): string {
    const context = this.find(id).context ?? this.context ?? "auto";
    const folder = context === "auto" ? dirnameOf(id.slice(this.scheme.length + 1)) : context;
    return isAbsolutePath(folder) ? folder : joinPath(root, folder);
  }
}
