export { CssModulesPlugin } from "../languages/css/CssModulesPlugin";
export { CssLoadingRuntimeModule } from "../languages/css/render/CssLoadingRuntimeModule";
export { cssMinify } from "../languages/css/minify-css";
