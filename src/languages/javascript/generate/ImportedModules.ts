import type { CodeGenerationContext, Module } from "../../../graph/Module";
import type { ModuleDependency } from "../../../graph/ModuleDependency";
import { filterRuntime, mergeRuntime, type RuntimeSpec } from "../../../graph/runtime";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { FakeNamespace } from "../../../render/RuntimeTemplate";
import type { EsmDependency } from "../dependencies/EsmDependency";
import { mangledIds } from "../link/follow-exports";
import { exportsTypeOf, type Ids, type Import } from "../link/imports";
import { factsOf } from "../link/module-facts";
import type { Access } from "./RenderContext";

export interface LinkContext extends CodeGenerationContext {
  runtimeRequirements: Set<string>;
}

/** The expression that runs a module, unless it has run, and gives its `module.exports`. */
export function renderRequire(context: LinkContext, module: Module | null, request?: string): string {
  const { exportsAccessors, runtimeTemplate, chunkGraph, runtimeRequirements } = context;
  const accessor = module && exportsAccessors?.get(module);
  if (accessor) return `${accessor}()`;
  return runtimeTemplate.moduleExports({ module, request, chunkGraph, runtimeRequirements });
}

/** A variable that holds some module's `module.exports`, with the views of it that importers have asked for. */
export class ExportsVariable {
  /** The variables of the views: the `default` getter, and the namespace objects by their mode. */
  defaultGetter?: string;
  isRead = false;
  readonly namespaces = new Map<number, string>();

  constructor(readonly name: string) {}
}

export class ImportedModule extends ExportsVariable {
  /** The runtimes in which it is needed; `true` for all that the importer is in. */
  condition: RuntimeSpec | true;
  copiesExports = false;

  constructor(
    name: string,
    /** Null when the request did not resolve. */
    readonly module: Module | null,
    readonly request: string,
    public order: number,
  ) {
    super(name);
  }
}

/** The modules that one function's code reaches through `__webpack_require__`, and the interop with them. */
export class ImportedModules {
  private readonly byTarget = new Map<Module | string, ImportedModule>();

  constructor(
    private readonly context: LinkContext,
    private readonly newVariable: (hint: string) => string,
  ) {}

  /** In the order of evaluation. */
  get all(): ImportedModule[] {
    return [...this.byTarget.values()].sort((a, b) => a.order - b.order);
  }

  /** Returns undefined when no runtime needs the dependency. */
  add(dependency: ModuleDependency): ImportedModule | undefined {
    const { moduleGraph, runtime } = this.context;
    // What no statement asks for, such as a provided module, runs first.
    const { request, sourceOrder: order = -1 } = dependency;
    const connection = moduleGraph.getConnection(dependency);
    const target = connection?.module ?? request;
    let imported = this.byTarget.get(target);
    if (imported?.condition === true && imported.order <= order) return imported;
    const condition = connection ? filterRuntime(runtime, (each) => connection.isTargetActive(each)) : true;
    if (condition === false) return undefined;
    if (!imported) {
      imported = new ImportedModule(this.newVariable(request), connection?.module ?? null, request, order);
      this.byTarget.set(target, imported);
    }
    imported.order = Math.min(imported.order, order);
    if (imported.condition !== true) {
      imported.condition = condition === true || mergeRuntime(imported.condition, condition);
    }
    return imported;
  }

  /** `mayBeUnset` tells whether the code can run before the statement that fills a variable. */
  access(dependency: EsmDependency, ids: Ids, mayBeUnset?: (variable: ImportedModule) => boolean): Access {
    const { moduleGraph, runtimeTemplate } = this.context;
    const imported = dependency.importOf(moduleGraph, ids);
    if (!imported) return { head: runtimeTemplate.missingModule(dependency), path: [] };
    const variable = this.add(dependency);
    return variable ? this.accessThrough(variable, imported, mayBeUnset?.(variable)) : UNDEFINED;
  }

  /** Reads an import from the target's `module.exports`, which is not always what the importer sees. */
  accessThrough(variable: ExportsVariable, imported: Import, mayBeUnset = false): Access {
    const { moduleGraph } = this.context;
    variable.isRead = true;
    const head = mayBeUnset ? this.readEarly(variable, imported.module) : variable.name;
    const type = exportsTypeOf(moduleGraph, imported);
    const ids = mangledIds(moduleGraph, imported);
    if (type === "namespace") return { head, path: ids };
    const path = ids.slice(1);
    switch (imported.ids[0]) {
      case undefined:
        if (type === "dynamic") return { head, path };
        return {
          head: this.namespaceOf(variable, head, type === "default-only" ? 0 : FakeNamespace.withProperties),
          path,
        };
      case "default":
        if (type !== "dynamic") return { head, path };
        variable.defaultGetter ??= this.newVariable(`${variable.name}_default`);
        if (!mayBeUnset) return { head: `(${variable.defaultGetter}())`, path };
        return {
          head: `((${variable.defaultGetter} || ${RuntimeGlobals.compatGetDefaultExport}(${head}))())`,
          path,
        };
      case "__esModule":
        return { head: "true", path };
      default:
        return type === "default-only" ? { head: UNDEFINED.head, path } : { head, path: ids };
    }
  }

  /** Asks the runtime for the exports while the variable is empty, or holds the promise of an async module. */
  private readEarly({ name }: ExportsVariable, module: Module): string {
    const required = renderRequire(this.context, module);
    const isAwaited = this.context.moduleGraph.isAsync(module) && factsOf(module)?.isEsm;
    return isAwaited ? `(${required}.__webpack_async__.exports)` : `(${name} || ${required})`;
  }

  /** The object is made on first use: in a cycle, the module may not have set its exports before then. */
  private namespaceOf(variable: ExportsVariable, exports: string, mode: number): string {
    let cache = variable.namespaces.get(mode);
    if (!cache) variable.namespaces.set(mode, (cache = this.newVariable(`${variable.name}_namespace`)));
    this.context.runtimeRequirements.add(RuntimeGlobals.createFakeNamespaceObject);
    return `(${cache} || (${cache} = ${RuntimeGlobals.createFakeNamespaceObject}(${exports}, ${mode})))`;
  }

  /** The statement that evaluates the module and fills its variable. */
  renderImport({ name, module, request, condition, isRead }: ImportedModule): string {
    const { runtimeTemplate } = this.context;
    if (!module) return runtimeTemplate.missingModuleStatement({ request });
    const value = renderRequire(this.context, module, request);
    const statement = isRead ? `var ${name} = ${value};\n` : `${value};\n`;
    if (condition === true) return statement;
    return `if (${runtimeTemplate.runtimeConditionExpression({ ...this.context, runtimeCondition: condition })}) ${statement}`;
  }

  /** The statements that declare the views. They must be rendered after every access has been made. */
  renderViews({ name, defaultGetter, namespaces }: ExportsVariable): string {
    let code = namespaces.size > 0 ? `var ${[...namespaces.values()].join(", ")};\n` : "";
    if (defaultGetter) {
      this.context.runtimeRequirements.add(RuntimeGlobals.compatGetDefaultExport);
      code += `var ${defaultGetter} = /*#__PURE__*/${RuntimeGlobals.compatGetDefaultExport}(${name});\n`;
    }
    return code;
  }
}

export const UNDEFINED: Access = { head: "(void 0)", path: [] };
