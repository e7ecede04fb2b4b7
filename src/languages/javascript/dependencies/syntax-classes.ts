/**
 * One class for each syntax, under webpack's name, where several share an implementation. Plugins tell syntaxes
 * apart with `instanceof`, and register templates and factories by class.
 */
import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import type { Module } from "../../../graph/Module";
import type { RenderContext } from "../generate/RenderContext";
import { HotDependency } from "./HotDependency";
import { DynamicImportDependency, type DynamicImportFact } from "./requests/DynamicImportDependency";
import { FolderDependency } from "./requests/FolderDependency";
import { IncludeDependency } from "./requests/IncludeDependency";
import { RequireDependency, type RequireFact } from "./requests/RequireDependency";
import { SplitPointDependency } from "./requests/SplitPointDependency";

/** A plugin makes one from a request and the range that is to become the module's id, if there is such a range. */
export class CommonJsRequireDependency extends RequireDependency {
  declare private readonly isFromPlugin?: boolean;

  constructor(fact: RequireFact | string, issuerOrRange?: Module | Range) {
    const range = issuerOrRange as Range;
    super(
      typeof fact === "string"
        ? { kind: "require", type: "cjs require", category: "commonjs", request: fact, range }
        : fact,
      issuerOrRange as Module,
    );
    if (typeof fact === "string") this.isFromPlugin = true;
  }

  override canConcatenate(): boolean {
    return !this.isFromPlugin && super.canConcatenate();
  }

  override render(source: ReplaceSource, context: RenderContext): void {
    if (!this.isFromPlugin) super.render(source, context);
    else if (this.range) this.rewrite(source, context.runtimeTemplate.moduleId(this.referenceIn(context)));
  }
}

/** A plugin makes one from a request and the range that is to become the promise. */
export class ImportDependency extends DynamicImportDependency {
  constructor(fact: DynamicImportFact | string, issuerOrRange: Module | Range) {
    const range = issuerOrRange as Range;
    super(
      typeof fact === "string"
        ? { kind: "dynamic-import", type: "import()", category: "esm", lazy: true, request: fact, range }
        : fact,
      issuerOrRange as Module,
    );
  }
}

export class AMDRequireContextDependency extends FolderDependency {}
export class AMDRequireDependency extends SplitPointDependency {}
export class AMDRequireItemDependency extends RequireDependency {}
export class CommonJsRequireContextDependency extends FolderDependency {}
export class ImportContextDependency extends FolderDependency {}
export class ImportEagerDependency extends ImportDependency {}
export class ImportMetaContextDependency extends FolderDependency {}
export class ImportMetaHotAcceptDependency extends HotDependency {}
export class ImportMetaHotDeclineDependency extends HotDependency {}
export class ImportWeakDependency extends ImportDependency {}
export class ModuleHotAcceptDependency extends HotDependency {}
export class ModuleHotDeclineDependency extends HotDependency {}
export class RequireContextDependency extends FolderDependency {}
export class RequireEnsureDependency extends SplitPointDependency {}
export class RequireEnsureItemDependency extends IncludeDependency {}
export class RequireIncludeDependency extends IncludeDependency {}
export class RequireResolveContextDependency extends FolderDependency {}
export class URLContextDependency extends FolderDependency {}

const CLASS_OF_TYPE = new Map<string, unknown>([
  ["AMD require", AMDRequireDependency],
  ["amd require", AMDRequireItemDependency],
  ["amd require context", AMDRequireContextDependency],
  ["cjs require", CommonJsRequireDependency],
  ["cjs require context", CommonJsRequireContextDependency],
  ["import()", ImportDependency],
  ["import() eager", ImportEagerDependency],
  ["import() weak", ImportWeakDependency],
  ["import() context eager", ImportContextDependency],
  ["import() context lazy", ImportContextDependency],
  ["import() context lazy-once", ImportContextDependency],
  ["import() context weak", ImportContextDependency],
  ["import() context async-weak", ImportContextDependency],
  ["import.meta.webpackContext", ImportMetaContextDependency],
  ["import.meta.webpackHot.accept", ImportMetaHotAcceptDependency],
  ["import.meta.webpackHot.decline", ImportMetaHotDeclineDependency],
  ["module.hot.accept", ModuleHotAcceptDependency],
  ["module.hot.decline", ModuleHotDeclineDependency],
  ["new URL() context", URLContextDependency],
  ["require.context", RequireContextDependency],
  ["require.ensure", RequireEnsureDependency],
  ["require.ensure item", RequireEnsureItemDependency],
  ["require.include", RequireIncludeDependency],
  ["require.resolve context", RequireResolveContextDependency],
]);

/** The subclass of `base` for dependencies of this `type`, or else `base` itself. */
export function classOfType<Base>(base: Base, type: string): Base {
  return (CLASS_OF_TYPE.get(type) as Base | undefined) ?? base;
}
