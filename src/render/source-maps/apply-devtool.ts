import type { Compiler } from "../../compiler/Compiler";
import { unknownDevtool } from "../../diagnostics/catalogue/source-maps";
import { toError } from "../../diagnostics/WebpackError";
import type { SourceMapOptions } from "./options";

const SCRIPTS = /\.[cm]?js(?:$|\?)/i;
const STYLESHEETS = /\.css(?:$|\?)/i;
const KNOWN_WORDS = /^(?:(?:inline|hidden|eval|nosources|cheap|module)-)*source-map(?:-debugids)?$/;

/** Applies the plugins that the `devtool` option stands for. */
export function applyDevtool(compiler: Compiler): void {
  const { devtool } = compiler.options;
  const choices = Array.isArray(devtool) ? devtool : [{ type: "all", use: devtool }];
  for (const { type, use } of choices) {
    if (!use) continue;
    if (use !== "eval" && !KNOWN_WORDS.test(use)) throw toError(unknownDevtool(use));
    // Only scripts can be evaluated.
    if (!use.includes("eval")) applySourceMaps(compiler, use, type);
    else if (type !== "css") applyEval(compiler, use);
  }
}

function optionsOf({ options: { output } }: Compiler, devtool: string): SourceMapOptions {
  const isCheap = devtool.includes("cheap");
  return {
    moduleFilenameTemplate: output.devtoolModuleFilenameTemplate,
    fallbackModuleFilenameTemplate: output.devtoolFallbackModuleFilenameTemplate,
    namespace: output.devtoolNamespace,
    module: !isCheap || devtool.includes("module"),
    columns: !isCheap,
    noSources: devtool.includes("nosources"),
    debugIds: devtool.includes("debugids"),
  };
}

function applySourceMaps(compiler: Compiler, devtool: string, type: string): void {
  const { SourceMapDevToolPlugin } =
    require("./SourceMapDevToolPlugin") as typeof import("./SourceMapDevToolPlugin");
  new SourceMapDevToolPlugin({
    ...optionsOf(compiler, devtool),
    test: { javascript: SCRIPTS, css: STYLESHEETS }[type],
    onlyStylesheets: type === "css",
    filename: devtool.includes("inline") ? null : compiler.options.output.sourceMapFilename,
    append: devtool.includes("hidden") ? false : undefined,
  }).apply(compiler);
}

function applyEval(compiler: Compiler, devtool: string): void {
  if (devtool === "eval") {
    const { EvalDevToolModulePlugin } =
      require("./EvalDevToolModulePlugin") as typeof import("./EvalDevToolModulePlugin");
    return new EvalDevToolModulePlugin(optionsOf(compiler, devtool)).apply(compiler);
  }
  const { EvalSourceMapDevToolPlugin } =
    require("./EvalSourceMapDevToolPlugin") as typeof import("./EvalSourceMapDevToolPlugin");
  new EvalSourceMapDevToolPlugin(optionsOf(compiler, devtool)).apply(compiler);
}
