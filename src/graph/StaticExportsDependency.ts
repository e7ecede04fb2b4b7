import { Dependency, type ExportsSpec } from "./Dependency";

/** Declares the exports of a module that has no source to read them from. `true`: known only at run time. */
export class StaticExportsDependency extends Dependency {
  constructor(
    readonly exports: string[] | true,
    readonly canMangle = false,
  ) {
    super();
  }

  override get type(): string {
    return "static exports";
  }

  override getExports(): ExportsSpec {
    return { exports: this.exports, canMangle: this.canMangle };
  }
}
