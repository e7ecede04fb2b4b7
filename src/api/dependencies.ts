export { ModuleDependency } from "../graph/ModuleDependency";
export { EntryDependency } from "../make/EntryDependency";
