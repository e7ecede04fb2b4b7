/** The classes of the dependencies in the graph, under the names of webpack's files for them. */
import { EsmDependency, ReexportingDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { ImportStatementDependency } from "../../languages/javascript/dependencies/ImportStatementDependency";
import { LocalExportsDependency } from "../../languages/javascript/dependencies/LocalExportsDependency";

export { CssImportDependency, CssUrlDependency } from "../../languages/css/dependencies";
export { CommonJsExportsDependency } from "../../languages/javascript/dependencies/CommonJsExportsDependency";
export { CommonJsReexportDependency as CommonJsExportRequireDependency } from "../../languages/javascript/dependencies/CommonJsReexportDependency";
export { ExportsInfoDependency } from "../../languages/javascript/dependencies/ExportsInfoDependency";
export {
  AMDDefineDependency,
  CommonJsSelfReferenceDependency,
} from "../../languages/javascript/dependencies/format-dependencies";
export { HotDependency as HotModuleDependency } from "../../languages/javascript/dependencies/HotDependency";
export { ProvidedDependency } from "../../languages/javascript/dependencies/ProvidedDependency";
export { GlobDependency as ImportMetaGlobDependency } from "../../languages/javascript/dependencies/requests/GlobDependency";
export { IsIncludedDependency as WebpackIsIncludedDependency } from "../../languages/javascript/dependencies/requests/IsIncludedDependency";
export { ModuleIdDependency as RequireResolveDependency } from "../../languages/javascript/dependencies/requests/ModuleIdDependency";
export { UrlDependency as URLDependency } from "../../languages/javascript/dependencies/requests/UrlDependency";
export { WorkerDependency } from "../../languages/javascript/dependencies/requests/WorkerDependency";
export * from "../../languages/javascript/dependencies/syntax-classes";
// `require("a").b` has no class of its own here.
export { CommonJsRequireDependency as CommonJsFullRequireDependency } from "../../languages/javascript/dependencies/syntax-classes";
export { WebAssemblyImportDependency } from "../../languages/wasm/dependencies";
export { LoaderDependency, LoaderImportDependency } from "../../make/loaders/dependencies";

export {
  EsmDependency as ESMImportDependency,
  ImportBindingDependency as ESMImportSpecifierDependency,
  ImportStatementDependency as ESMImportSideEffectDependency,
  LocalExportsDependency as ESMExportSpecifierDependency,
  ReexportingDependency as ESMExportImportedSpecifierDependency,
};
