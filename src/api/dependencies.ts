export { ModuleDependency } from "../graph/ModuleDependency";
export { EntryDependency } from "../make/EntryDependency";
export { StaticExportsDependency } from "../graph/StaticExportsDependency";
