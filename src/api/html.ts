export { HtmlModulesPlugin } from "../languages/html/HtmlModulesPlugin";
export { htmlMinify } from "../languages/html/minify-html";
