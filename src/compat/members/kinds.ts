/** The kinds that `module.is()` and `dependency.is()` ask about, each with the class that has it. */
import { RemoteModule } from "../../federation/containers/RemoteModule";
import { ConsumeSharedModule } from "../../federation/sharing/ConsumeSharedModule";
import { ModuleDependency } from "../../graph/ModuleDependency";
import { StaticExportsDependency } from "../../graph/StaticExportsDependency";
import { CssModule } from "../../languages/css/CssModule";
import { ContextElementDependency } from "../../make/context/ContextElementDependency";
import { ContextModule } from "../../make/context/ContextModule";
import { EntryDependency } from "../../make/EntryDependency";
import { NormalModule } from "../../make/NormalModule";
import { ConcatenatedModule } from "../../optimize/concatenate/ConcatenatedModule";
import { ExternalModule } from "../../render/externals/ExternalModule";
import { RuntimeModule } from "../../render/RuntimeModule";
import * as dependencies from "./dependency-classes";

const CLASS_OF_KIND: Record<string, Function> = {
  concatenated: ConcatenatedModule,
  "consume-shared": ConsumeSharedModule,
  context: ContextModule,
  css: CssModule,
  external: ExternalModule,
  normal: NormalModule,
  remote: RemoteModule,
  runtime: RuntimeModule,

  "commonjs-export-require": dependencies.CommonJsExportRequireDependency,
  "commonjs-require": dependencies.CommonJsRequireDependency,
  "context-element": ContextElementDependency,
  "css-import": dependencies.CssImportDependency,
  "css-url": dependencies.CssUrlDependency,
  "dynamic-import": dependencies.ImportDependency,
  entry: EntryDependency,
  "esm-export-specifier": dependencies.ESMExportSpecifierDependency,
  "esm-import": dependencies.ESMImportDependency,
  "esm-import-specifier": dependencies.ESMImportSpecifierDependency,
  "esm-reexport": dependencies.ESMExportImportedSpecifierDependency,
  "esm-side-effect-import": dependencies.ESMImportSideEffectDependency,
  "loader-import": dependencies.LoaderImportDependency,
  "module-dependency": ModuleDependency,
  provided: dependencies.ProvidedDependency,
  "static-exports": StaticExportsDependency,
  url: dependencies.URLDependency,
  "webassembly-import": dependencies.WebAssemblyImportDependency,
  worker: dependencies.WorkerDependency,
};

const known = new WeakMap<Function, Set<string>>();

export function kindsOf(someClass: Function): Set<string> {
  let kinds = known.get(someClass);
  if (kinds) return kinds;
  const has = (kind: string) =>
    someClass === CLASS_OF_KIND[kind] || someClass.prototype instanceof CLASS_OF_KIND[kind];
  known.set(someClass, (kinds = new Set(Object.keys(CLASS_OF_KIND).filter(has))));
  return kinds;
}
