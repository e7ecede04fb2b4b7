/** Built-in CSS. Nothing beyond this file is loaded until a build meets a stylesheet or has hot updates. */
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { CreateData, ResolveData } from "../../make/factory-data";
import type { NormalModuleFactory } from "../../make/NormalModuleFactory";
import { parseResource } from "../../support/paths";
import { settingsOf } from "../javascript/compilation-settings";
import type { CssImportDependency } from "./dependencies";

const NAME = "css";
const CSS_TYPES = new Set(["css", "css/auto", "css/module", "css/global"]);

export function applyCss(compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory: factory }) => {
    for (const type of CSS_TYPES) {
      factory.hooks.createModuleClass.for(type).tap(NAME, (createData, resolveData) => {
        if (compiler.options.experiments.css === "auto" && isLeftToLoaders(createData)) {
          return void makeJavascript(createData, factory);
        }
        return createCssModule(createData, resolveData);
      });
    }
    let isJoined = false;
    // By now modules are in their chunks for good, and are not yet concatenated.
    compilation.hooks.afterOptimizeTree.tap(NAME, () => {
      const isHot = Boolean(settingsOf(compilation).shared.hot);
      if (!isHot && !hasStylesheets(compilation)) return;
      const output = require("./render/output-stylesheets") as typeof import("./render/output-stylesheets");
      output.dropUnreadScripts(compilation);
      if (!isJoined) output.outputStylesheets(compilation, isHot);
      isJoined = true;
    });
  });
}

export function hasStylesheets({ modules }: Compilation): boolean {
  for (const module of modules) if (CSS_TYPES.has(module.type)) return true;
  return false;
}

/** A .css file has no rule of the user's here, so its loaders come from its request or from a plugin. */
function isLeftToLoaders({ loaders, enforcedLoaders = 0, matchResource, resource }: CreateData): boolean {
  return loaders.length > enforcedLoaders && !matchResource && /\.css$/i.test(parseResource(resource).path);
}

function makeJavascript(createData: CreateData, factory: NormalModuleFactory): void {
  const type = "javascript/auto";
  const tools = { parser: factory.getParser(type), generator: factory.getGenerator(type) };
  Object.assign(createData, { type, resolveOptions: undefined }, tools);
}

function createCssModule(createData: CreateData, { dependencies }: ResolveData) {
  const { CssModule } = require("./CssModule") as typeof import("./CssModule");
  return new CssModule(createData, (dependencies[0] as Partial<CssImportDependency>).inheritance);
}
