import type { Source } from "webpack-sources";
import type { Compilation } from "../../../compiler/Compilation";
import { SourceNames, publishMap } from "../../../render/source-maps/publish-map";

/** CSS inside a script has no file for a map to stand beside, so it carries its map in a comment. */
export function inlineMapComment(compilation: Compilation, source: Source): string {
  const { outputOptions: output, options } = compilation;
  const choices = Array.isArray(options.devtool) ? options.devtool : [{ type: "all", use: options.devtool }];
  const devtool = String(choices.findLast(({ type }) => type !== "javascript")?.use);
  const map = devtool.includes("source-map") && !devtool.includes("hidden") && source.map();
  if (!map) return "";
  const settings = {
    moduleFilenameTemplate: output.devtoolModuleFilenameTemplate,
    fallbackModuleFilenameTemplate: output.devtoolFallbackModuleFilenameTemplate,
    noSources: devtool.includes("nosources"),
  };
  const names = new SourceNames(compilation, settings, output.devtoolNamespace ?? "");
  names.assign(map.sources);
  const json = JSON.stringify(publishMap(map, "", "", names, settings));
  return `\n/*# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(json).toString("base64")} */`;
}
