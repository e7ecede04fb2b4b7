export { JsonModulesPlugin } from "../compat/built-in-plugins";
