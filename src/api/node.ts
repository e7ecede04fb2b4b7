export { NodeEnvironmentPlugin } from "../compat/helpers/options";
