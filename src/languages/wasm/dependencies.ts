import type { ExportPath } from "../../graph/Dependency";
import { ModuleDependency } from "../../graph/ModuleDependency";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { StaticExportsDependency } from "../../graph/StaticExportsDependency";
import type { WasmImport } from "./read-interface";

export class WebAssemblyImportDependency extends ModuleDependency {
  constructor(readonly description: WasmImport) {
    super(description.module);
    this.loc = { name: description.name };
  }

  override get type(): string {
    return "wasm import";
  }

  override get category(): string {
    return "wasm";
  }

  /** The path into the target's `module.exports`, which is itself the default export of all but an ES module. */
  importedPath(moduleGraph: ModuleGraph): ExportPath {
    const { name } = this.description;
    const exportsType = moduleGraph.getModule(this)?.getExportsType(moduleGraph, false);
    return name === "default" && exportsType !== "namespace" ? [] : [name];
  }

  override getReferencedExports(moduleGraph: ModuleGraph): ExportPath[] {
    return [this.importedPath(moduleGraph)];
  }
}

export class WebAssemblyExportsDependency extends StaticExportsDependency {
  override get type(): string {
    return "wasm exports";
  }
}
