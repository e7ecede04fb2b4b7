/** What stands in for ts-loader. */
import { SourceMapSource, type RawSourceMap } from "webpack-sources";
import { typescriptEmittedNothing } from "../../diagnostics/catalogue/typescript";
import { toError } from "../../diagnostics/WebpackError";
import { isNodeModuleKind } from "../../languages/typescript/emit-settings";
import type { LoaderContext } from "../../make/loaders/LoaderContext";
import { readSourceMap, type SourceMap } from "../../make/module-source";
import { matchesPattern } from "../../support/glob";
import type { LoaderReplacement } from "../replacement";
import { emitNatively, type SourceFile } from "./emit-natively";
import { LoaderInstance, outermostOf } from "./LoaderInstance";
import type { Emitted } from "./messages";
import type { LoaderOptions, Project } from "./read-project";

/** With the reason, if TypeScript emitted it. */
type Outcome = [emitted: Emitted, reason?: string];

export const replaceTsLoader: LoaderReplacement = async (context, text, inputMap) => {
  const instance = LoaderInstance.of(context);
  const project = await instance.projectFor(context);
  if (typeof project === "string") return { declined: project };
  for (const file of project.tsconfig.files) context.addDependency(file);

  const file = { name: nameOf(context.resourcePath, project.loaderOptions), text };
  const compile = project.checksTypes ? compileInProgram : compileAlone;
  const [{ code, map }, reason] = await compile(context, instance, project, file);
  return {
    result: [
      code,
      map && context.sourceMap ? mapOf(context, code, map, text, readSourceMap(inputMap)) : undefined,
    ],
    caveat: reason && `TypeScript still emitted it, for ${reason}`,
  };
};

function nameOf(file: string, { appendTsSuffixTo = [], appendTsxSuffixTo = [] }: LoaderOptions): string {
  const matches = (pattern: string | RegExp) => matchesPattern(file, new RegExp(pattern));
  if (appendTsSuffixTo.some(matches)) return `${file}.ts`;
  return appendTsxSuffixTo.some(matches) ? `${file}.tsx` : file;
}

async function compileAlone(
  context: LoaderContext,
  instance: LoaderInstance,
  project: Project,
  file: SourceFile,
): Promise<Outcome> {
  const native = await emitNatively(context, project, file);
  if (typeof native !== "string") return [native];
  const thread = instance.threadFor(project);
  const emitted = await thread.run(outermostOf(context._compilation), "transpile", file);
  const module = context._module;
  for (const problem of project.loaderOptions.happyPackMode ? [] : emitted.problems!) {
    if (thread.isReported(problem)) module.addError(thread.toError(problem, module));
  }
  return [emitted, native];
}

async function compileInProgram(
  context: LoaderContext,
  instance: LoaderInstance,
  project: Project,
  file: SourceFile,
): Promise<Outcome> {
  const thread = instance.threadFor(project);
  const compilation = outermostOf(context._compilation);
  instance.checkTypesOf(context);

  let reason: string | undefined;
  let isEsModule: boolean | undefined;
  if (isSelfContained(project)) {
    // A failure shows when the report is asked for.
    thread.run(compilation, "include", file).catch(() => {});
  } else {
    const verdict = await thread.run(compilation, "judge", file);
    for (const dependency of verdict.dependencies) context.addDependency(dependency);
    ({ needsProgramFor: reason, isEsModule } = verdict);
  }
  const native = reason ?? (await emitNatively(context, project, { ...file, isEsModule }));
  if (typeof native !== "string") return [native];

  // Any file of the program may have a say in this code.
  context.cacheable(false);
  const emitted = await thread.run(compilation, "emit", file);
  if (!emitted) throw toError(typescriptEmittedNothing(file.name));
  return [emitted, native];
}

/** Whether the options make sure that each file can be emitted without waiting for the program. */
function isSelfContained({ options }: Project): boolean {
  const isIsolated = options.isolatedModules || options.verbatimModuleSyntax;
  return Boolean(isIsolated && !options.emitDecoratorMetadata && !isNodeModuleKind(options));
}

function mapOf(
  { resourcePath }: LoaderContext,
  code: string,
  { names, mappings }: NonNullable<Emitted["map"]>,
  text: string,
  inputMap: SourceMap | undefined,
): SourceMap | null {
  const map = { version: 3, sources: [resourcePath], sourcesContent: [text], names, mappings };
  if (!inputMap) return map;
  return new SourceMapSource(
    code,
    resourcePath,
    map as RawSourceMap,
    text,
    inputMap as RawSourceMap,
    true,
  ).map();
}
