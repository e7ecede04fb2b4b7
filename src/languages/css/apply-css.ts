/** Built-in CSS. Nothing beyond this file is loaded until a build meets a stylesheet or has hot updates. */
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { CreateData, ResolveData } from "../../make/factory-data";
import { settingsOf } from "../javascript/compilation-settings";
import { isLeftToLoaders, makeJavascript } from "../module-types";
import type { CssImportDependency } from "./dependencies";

const NAME = "css";
const CSS_TYPES = new Set(["css", "css/auto", "css/module", "css/global"]);

export function applyCss(compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory: factory }) => {
    for (const type of CSS_TYPES) {
      factory.hooks.createModuleClass.for(type).tap(NAME, (createData, resolveData) => {
        if (compiler.options.experiments.css === "auto" && isLeftToLoaders(createData, /\.css$/i)) {
          return void makeJavascript(createData, factory);
        }
        return createCssModule(createData, resolveData);
      });
    }
    let isJoined = false;
    // By now modules are in their chunks for good, and are not yet concatenated.
    const tap = { name: NAME, leavesGraphsAlone: true };
    compilation.hooks.afterOptimizeTree.tap(tap, () => {
      const isHot = Boolean(settingsOf(compilation).shared.hot);
      if (!isHot && !hasStylesheets(compilation)) return;
      const output = require("./render/output-stylesheets") as typeof import("./render/output-stylesheets");
      const urls = require("../asset/embedded-urls") as typeof import("../asset/embedded-urls");
      if (!compilation.reuse.patch) urls.dropUnreadScripts(compilation);
      if (!isJoined) output.outputStylesheets(compilation, isHot);
      isJoined = true;
    });
  });
}

export function hasStylesheets({ modules }: Compilation): boolean {
  for (const module of modules) if (CSS_TYPES.has(module.type)) return true;
  return false;
}

function createCssModule(createData: CreateData, { dependencies }: ResolveData) {
  const { CssModule } = require("./CssModule") as typeof import("./CssModule");
  return new CssModule(createData, (dependencies[0] as Partial<CssImportDependency>).inheritance);
}
