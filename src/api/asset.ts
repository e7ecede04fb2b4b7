export { AssetModulesPlugin } from "../compat/built-in-plugins";
