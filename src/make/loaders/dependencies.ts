import { ModuleDependency } from "../../graph/ModuleDependency";

/** What a loader asks for is built, but does not enter the bundle on that account. */
class LoaderRequest extends ModuleDependency {
  constructor(request: string) {
    super(request);
    this.loc = { name: request };
  }

  override getCondition(): false {
    return false;
  }
}

/** A request of `this.loadModule`. */
export class LoaderDependency extends LoaderRequest {
  override get type(): string {
    return "loader";
  }

  override get category(): string {
    return "loader";
  }
}

/** A request of `this.importModule`. */
export class LoaderImportDependency extends LoaderRequest {
  override get type(): string {
    return "loader import";
  }

  override get category(): string {
    return "loaderImport";
  }
}
