export { CssModulesPlugin } from "../languages/css/CssModulesPlugin";
