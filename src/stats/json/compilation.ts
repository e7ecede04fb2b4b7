import { version } from "../../compat/version";
import type { Compilation } from "../../compiler/Compilation";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import { compareIds, compareModulesByIdentifier } from "../../support/compare";
import { matchesPattern } from "../../support/glob";
import { toStatsObject } from "../options";
import type { StatsChunkGroup, StatsCompilation, StatsError, StatsChunk } from "../types";
import { listAssets } from "./assets";
import { type FactoryContext, createMember, sortByField } from "./context";
import { extractLogging } from "./logging";
import { listModules } from "./modules";

export function extractCompilation(compilation: Compilation, context: FactoryContext): StatsCompilation {
  const { options } = context;
  const stats = describeBuild(compilation, context);
  if (options.assets) Object.assign(stats, listAssets(compilation, context));
  if (options.chunks) {
    const chunks = [...compilation.chunks].sort((a, b) => compareIds(a.id, b.id));
    stats.chunks = sortByField(createMember<StatsChunk[]>(context, "chunks", chunks), options.chunksSort);
  }
  if (options.modules) {
    const modules = [...compilation.modules].sort(compareModulesByIdentifier);
    Object.assign(stats, listModules(modules, context, options.modulesSpace));
  }
  if (options.entrypoints) stats.entrypoints = listGroups("entrypoints", compilation.entrypoints, context);
  if (options.chunkGroups) {
    stats.namedChunkGroups = listGroups("namedChunkGroups", compilation.namedChunkGroups, context);
  }
  Object.assign(stats, listProblems(compilation, context));
  if (options.logging || options.loggingDebug) stats.logging = extractLogging(context);
  if (options.children) stats.children = listChildren(compilation, context);
  return stats;
}

function describeBuild(compilation: Compilation, { options }: FactoryContext): StatsCompilation {
  const { name, hash, startTime, endTime, outputOptions } = compilation;
  const stats: StatsCompilation = name ? { name } : {};
  if (compilation.needAdditionalPass) stats.needAdditionalPass = true;
  if (options.hash) stats.hash = hash ?? undefined;
  if (options.version) stats.version = version;
  if (options.env) stats.env = (options as { _env?: unknown })._env;
  if (options.timings && startTime && endTime) stats.time = endTime - startTime;
  if (options.builtAt) stats.builtAt = endTime;
  if (options.publicPath) stats.publicPath = compilation.getPath(outputOptions.publicPath ?? "");
  if (options.outputPath) stats.outputPath = outputOptions.path;
  if (options.forToString) stats.modulesCount = compilation.modules.size;
  if (options.timings && compilation.options.mypack.native && !compilation.compiler.isChild()) {
    const { tallyOutcomes } = require("../../native/record") as typeof import("../../native/record");
    stats.native = tallyOutcomes(withDescendants(compilation));
  }
  return stats;
}

function listGroups(
  member: string,
  groups: Map<string, ChunkGroup>,
  context: FactoryContext,
): Record<string, StatsChunkGroup> {
  const items = [...groups].map(([name, chunkGroup]) => ({ name, chunkGroup }));
  const created: StatsChunkGroup[] = createMember(context, member, items);
  return Object.fromEntries(created.map((group) => [group.name, group]));
}

function listProblems(compilation: Compilation, context: FactoryContext): StatsCompilation {
  const { options } = context;
  const stats: StatsCompilation = {};
  const family = withDescendants(compilation);
  // Text that leaves out the children must still show what went wrong in them.
  const listed = options.forToString && !options.children ? family : [compilation];
  const list = (member: string, compilations: Compilation[], problemsOf: (of: Compilation) => Error[]) =>
    compilations.flatMap((of) =>
      createMember<StatsError[]>(context, member, problemsOf(of), { compilation: of }),
    );
  const count = (problemsOf: (of: Compilation) => Error[]) => family.flatMap(problemsOf).length;
  const errorsOf = (of: Compilation) => of.getErrors();
  const warningsOf = (of: Compilation) => withoutFiltered(of.getWarnings(), context);

  if (options.errors) stats.errors = list("errors", listed, errorsOf);
  if (options.errorsCount) stats.errorsCount = count(errorsOf);
  if (options.warnings) stats.warnings = list("warnings", listed, warningsOf);
  if (options.warningsCount) stats.warningsCount = count(warningsOf);
  if (options.hints) stats.hints = list("hints", listed, (of) => of.hints);
  if (options.hintsCount) stats.hintsCount = count((of) => of.hints);
  return stats;
}

function withoutFiltered(warnings: Error[], context: FactoryContext): Error[] {
  const filters = [context.options.warningsFilter ?? []].flat();
  if (filters.length === 0) return warnings;
  return warnings.filter((warning) => {
    const data: StatsError = createMember(context, "warnings[].warning", warning);
    const text = [data.moduleName, data.file, data.message].filter(Boolean).join("\n");
    return !filters.some((filter) => {
      if (typeof filter === "function") return filter(data, text);
      return typeof filter === "string" ? text.includes(filter) : matchesPattern(text, filter);
    });
  });
}

export function withDescendants(compilation: Compilation): Compilation[] {
  return [compilation, ...compilation.children.flatMap(withDescendants)];
}

function listChildren(compilation: Compilation, context: FactoryContext): StatsCompilation[] {
  const { children, forToString } = context.options;
  if (children === true) return createMember(context, "children", compilation.children);
  return compilation.children.map((child, index) => {
    const own = toStatsObject(Array.isArray(children) ? children[index] : children);
    const factory = compilation.createStatsFactory(compilation.createStatsOptions(own, { forToString }));
    return factory.create(`${context.type}.children[].compilation`, child, {});
  });
}
