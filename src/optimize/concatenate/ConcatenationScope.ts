import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import type { ModuleFacts } from "../../languages/javascript/analyze/facts";
import type { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import type { LocalExport } from "../../languages/javascript/dependencies/LocalExportsDependency";
import type { ExportsVariable } from "../../languages/javascript/generate/ImportedModules";
import type { Access, Linker } from "../../languages/javascript/generate/RenderContext";
import type { Ids } from "../../languages/javascript/link/imports";
import { factsOf, ownExportsOf } from "../../languages/javascript/link/module-facts";
import type { SharedScope } from "./SharedScope";

/** One module's view of the scope that it shares. Its generator receives this as `concatenationScope`. */
export class ConcatenationScope implements Linker {
  static readonly NAMESPACE_OBJECT_EXPORT = "__WEBPACK_NAMESPACE_OBJECT__";

  /** Undefined for a module that is a single value, such as JSON. */
  readonly facts: ModuleFacts | undefined;
  /** The name in the output of each of `facts.bindings`. */
  bindingNames: string[] = [];
  /** For a single value: the variable that holds it. */
  value?: ExportsVariable;
  /** For an external ES module: the exports that importers take by name. */
  readonly importedNames = new Set<string>();
  /** For a plugin's generator: the variable in which its own code leaves the value. */
  registeredValue?: string;
  private exportsByName?: Map<string, LocalExport>;

  constructor(
    readonly module: Module,
    private readonly shared: SharedScope,
    private readonly moduleGraph: ModuleGraph,
  ) {
    this.facts = factsOf(module);
  }

  /** The statement to generate in place of `module.exports = expression;`. */
  declareValue(expression: string): string {
    return expression === this.value!.name ? "" : `var ${this.value!.name} = ${expression};`;
  }

  registerNamespaceExport(variable: string): void {
    this.registeredValue = variable;
  }

  findExport(name: string): LocalExport | undefined {
    this.exportsByName ??= new Map(
      ownExportsOf(this.moduleGraph, this.module).map((exported) => [exported.name, exported]),
    );
    return this.exportsByName.get(name);
  }

  /** The shared scope has put every module in its place before any code is generated. */
  evaluate(): void {}

  access(dependency: EsmDependency, ids: Ids, isHoisted = false): Access {
    return this.shared.access(this, dependency, ids, isHoisted);
  }

  variableOf({ binding }: LocalExport): string {
    return this.bindingNames[binding];
  }

  nameDefaultFunction(variable: string): void {
    this.shared.nameDefaultFunction(variable);
  }
}
