import { Dependency, type ExportPath, type ReferencedExport } from "../../graph/Dependency";
import { ModuleDependency } from "../../graph/ModuleDependency";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import type { ContextOptions } from "./options";

/** One entry of a context. `userRequest` is its key at run time. */
export class ContextElementDependency extends ModuleDependency {
  /** The request as the importer computes it, with the folder in front. */
  originalRequest?: string;

  constructor(
    request: string,
    userRequest = request,
    private readonly typePrefix?: string,
    private readonly ownCategory = "commonjs",
    readonly referencedExports?: ContextOptions["referencedExports"],
    folder?: string,
  ) {
    super(request);
    this.userRequest = userRequest;
    this.requestContext = folder;
  }

  override get type(): string {
    return this.typePrefix ? `${this.typePrefix} context element` : "context element";
  }

  override get category(): string {
    return this.ownCategory;
  }

  override getReferencedExports(moduleGraph: ModuleGraph): (ExportPath | ReferencedExport)[] {
    const target = moduleGraph.getModule(this);
    // Only an ES module's exports are the properties of the object that the importer sees.
    if (!this.referencedExports || (this.typePrefix && target?.buildMeta?.exportsType !== "namespace")) {
      return Dependency.EXPORTS_OBJECT_REFERENCED;
    }
    // A promise that is resolved with the namespace calls its `then`, which may pass anything on.
    if (this.typePrefix && moduleGraph.getReadOnlyExportInfo(target!, "then").provided) {
      return Dependency.EXPORTS_OBJECT_REFERENCED;
    }
    return this.referencedExports.map((name) => ({ name, canMangle: false }));
  }
}
