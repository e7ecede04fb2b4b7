/** What stands in for babel-loader. */
import { readFileSync } from "node:fs";
import * as path from "node:path";
import type { LoaderContext } from "../../make/loaders/LoaderContext";
import { readSourceMap, type SourceMap } from "../../make/module-source";
import { decodeDataUrl } from "../../make/schemes/built-in";
import { countTellingComments } from "../comments";
import type { LoaderAnswer, LoaderReplacement } from "../replacement";
import { compile } from "./compile";
import { PlanFinder } from "./PlanFinder";
import { Declined, type FullOptions } from "./project-babel";

const MAP_COMMENT = /\/\/[#@][ \t]*sourceMappingURL=([^\s'"`]+)\s*$/;

export const replaceBabelLoader: LoaderReplacement = (context, text, inputMap) =>
  // Whatever went wrong, the real loader meets it too, and reports it in Babel's words and with its position.
  answer(context, text, readSourceMap(inputMap)).catch((error) => ({
    declined: error instanceof Declined ? error.message : "an error",
  }));

async function answer(context: LoaderContext, given: string, inputMap?: SourceMap): Promise<LoaderAnswer> {
  const file = context.resourcePath;
  const plan = await PlanFinder.of(context).find(file);
  if (!plan) return { result: [given, inputMap] };
  for (const dependency of plan.dependencies) context.addDependency(dependency);

  const { sourceMaps, sourceMap } = context.getOptions();
  const wantsMap = Boolean(sourceMaps ?? sourceMap ?? context.sourceMap);
  const mapComment = given.includes("sourceMappingURL") ? MAP_COMMENT.exec(given) : null;
  const text = mapComment ? given.slice(0, mapComment.index) : given;
  const readsComment = wantsMap && mapComment && plan.options.inputSourceMap !== false;
  const map = inputMap ?? (readsComment ? readNamedMap(file, mapComment[1]) : undefined);

  const isStrictModule = context._module.type === "javascript/esm";
  const code = await compile(
    { plan, file, wantsMap, isStrictModule },
    { text, map: wantsMap ? map : undefined },
  );
  checkComments(context, plan.options, text, code.text);
  const [first, ...others] = new Set(code.leftToBabel);
  const caveat = first && `Babel still ran ${first}${others.length > 0 ? ` and ${others.length} more` : ""}`;
  return { result: [code.text, code.map], caveat };
}

/** Like Babel, this makes nothing of a map that cannot be read. */
function readNamedMap(file: string, url: string): SourceMap | undefined {
  try {
    return readSourceMap(String(decodeDataUrl(url) ?? readFileSync(path.resolve(file, "..", url))));
  } catch {
    return undefined;
  }
}

/** oxc and SWC drop a comment from some places. That must not happen to one that the bundler or a loader reads. */
function checkComments(context: LoaderContext, options: FullOptions, before: string, after: string): void {
  const count = countTellingComments(context, before);
  if (count === 0) return;
  if (options.comments === false) throw new Declined("the option comments");
  if (countTellingComments(context, after) < count) throw new Declined("a comment would be lost");
}
