export { NullFactory } from "../make/ModuleFactory";
