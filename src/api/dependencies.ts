export { ModuleDependency } from "../graph/ModuleDependency";
export { EntryDependency } from "../make/EntryDependency";
export { StaticExportsDependency } from "../graph/StaticExportsDependency";
export { ConstDependency } from "../languages/javascript/plugin-api/ConstDependency";
export { NullDependency } from "../languages/javascript/plugin-api/NullDependency";
export { EsmDependency as ESMImportDependency } from "../languages/javascript/dependencies/EsmDependency";
export { EsmDependency as HarmonyImportDependency } from "../languages/javascript/dependencies/EsmDependency";
