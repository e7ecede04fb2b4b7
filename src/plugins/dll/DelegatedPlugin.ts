import type { Compiler } from "../../compiler/Compiler";
import type { Module } from "../../graph/Module";
import { dependencyOfType } from "../../graph/ModuleDependency";
import type { NormalModuleFactory } from "../../make/NormalModuleFactory";
import { type SyntheticContext, SyntheticModule } from "../../make/SyntheticModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import type { DllManifest, ManifestEntry } from "./LibManifestPlugin";

export interface DelegationOptions {
  /** The request for the DLL itself, from which its modules are taken. */
  source: string;
  /** Whether that module is a function of ids or a table of them. */
  type?: "require" | "object";
  content: DllManifest["content"];
  context?: string;
  /** Makes the content available as `scope/file`, and not in place of the files themselves. */
  scope?: string;
  extensions?: string[];
}

const NAME = "DelegatedPlugin";

class DelegatedSourceDependency extends dependencyOfType("delegated source", "esm") {}

/** A module that is in a DLL. Its code only takes the exports from there. */
class DelegatedModule extends SyntheticModule {
  constructor(
    private readonly options: DelegationOptions,
    private readonly entry: ManifestEntry,
    readonly userRequest: string,
    libIdent: string,
  ) {
    super({
      identifier: `delegated ${JSON.stringify(entry)} from ${options.source}`,
      readable: `delegated ${userRequest} from ${options.source}`,
      libIdent,
    });
  }

  protected populate(): void {
    this.buildMeta = { ...this.entry.buildMeta };
    this.addDependency(new DelegatedSourceDependency(this.options.source));
    this.declareExports(this.entry.exports ?? true);
  }

  protected generate(_type: string, context: SyntheticContext): string {
    const { source, type = "require" } = this.options;
    const module = context.moduleGraph.getModule(this.dependencies[0]);
    const holder = context.runtimeTemplate.moduleRaw({ ...context, module, request: source });
    const id = JSON.stringify(this.entry.id);
    context.runtimeRequirements.add(RuntimeGlobals.module);
    return `${this.moduleArgument}.exports = (${holder})${type === "require" ? `(${id})` : `[${id}]`};`;
  }
}

export class DelegatedPlugin {
  constructor(public options: DelegationOptions) {}

  apply(compiler: Compiler): void {
    compiler.hooks.compile.tap(NAME, ({ normalModuleFactory }) =>
      delegate(normalModuleFactory, this.options),
    );
  }
}

export function delegate(factory: NormalModuleFactory, options: DelegationOptions): void {
  const { content, scope, context = factory.context, extensions = ["", ".js"] } = options;
  const find = (key: string, libIdent: string): Module | undefined =>
    Object.hasOwn(content, key) ? new DelegatedModule(options, content[key], key, libIdent) : undefined;

  if (!scope) {
    factory.hooks.module.tap(NAME, (module) => {
      const key = module.libIdent({ context });
      return (key && find(key, module.libIdent({ context: factory.context })!)) || module;
    });
    return;
  }
  factory.hooks.factorize.tap(NAME, ({ request }) => {
    if (!request.startsWith(`${scope}/`)) return undefined;
    const path = `.${request.slice(scope.length)}`;
    const endings = ["", ...extensions, ...extensions.map((extension) => `/index${extension}`)];
    const ending = endings.find((candidate) => Object.hasOwn(content, path + candidate));
    return ending === undefined ? undefined : find(path + ending, request + ending);
  });
}
