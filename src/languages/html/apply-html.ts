/** Built-in HTML. Nothing beyond this file is loaded until a build meets an HTML module or sets `output.html`. */
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { CreateData, ResolveData, ResourceData } from "../../make/factory-data";
import { isLeftToLoaders, makeJavascript } from "../module-types";

const NAME = "HtmlModulesPlugin";
const INLINE_TYPES = ["javascript/esm", "css", "css/module", "html"];
const INLINE_NAME = /^data:[^;,]*;inline=([^;,]*);/;

export function applyHtml(compiler: Compiler): void {
  const { experiments, output, entry } = compiler.options;
  const mayGenerate =
    output.html || typeof entry === "function" || Object.values(entry).some(({ html }) => html);
  if (!experiments.html && !mayGenerate) return;

  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory: factory }) => {
    factory.hooks.resolveForScheme.for("data").tap(NAME, resolveFromPage);
    for (const type of INLINE_TYPES) {
      factory.hooks.createModuleClass.for(type).tap({ name: NAME, stage: -1 }, nameInlineCode);
    }
    factory.hooks.createModuleClass.for("html").tap(NAME, (createData) => {
      // html-webpack-plugin builds its template with a loader, in a child compiler.
      const yieldsToLoaders = experiments.html === "auto" || compilation.compiler.isChild();
      if (yieldsToLoaders && isLeftToLoaders(createData, /\.html$/i)) {
        return void makeJavascript(createData, factory);
      }
      return new (require("./HtmlModule") as typeof import("./HtmlModule")).HtmlModule(createData);
    });
  });
  // After the taps of plugins, which may still add entries.
  const tap = { name: NAME, stage: 100, leavesGraphsAlone: true };
  compiler.hooks.finishMake.tapPromise(tap, async (compilation) => {
    await compilation.graphBuilder.whenEntriesAreBuilt();
    const generates = [...compilation.entries.values()].some(({ options }) => options.html ?? output.html);
    if (!hasHtmlModules(compilation) && (!generates || compilation.compiler.isChild())) return;
    const { buildPages } = require("./pages/build-pages") as typeof import("./pages/build-pages");
    await buildPages(compilation);
  });
}

export function hasHtmlModules({ modules }: Compilation): boolean {
  for (const module of modules) if (module.type === "html") return true;
  return false;
}

/** The requests in a page's inline code start from the page's folder. */
function resolveFromPage(resource: ResourceData, { context }: ResolveData): void {
  if (INLINE_NAME.test(resource.resource)) resource.context = context;
}

/** Its id and its name in messages are like ./index.html-script-0, and do not change when the code is edited. */
function nameInlineCode(createData: CreateData): undefined {
  const name = INLINE_NAME.exec(createData.resource)?.[1];
  if (name) createData.userRequest = `./${decodeURIComponent(name)}`;
}
