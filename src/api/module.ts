export { NullFactory } from "../make/NullFactory";
