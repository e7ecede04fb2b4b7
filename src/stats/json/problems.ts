import { drawCodeFrame } from "../../diagnostics/code-frame";
import { type DependencyLocation, compareLocations, formatLocation } from "../../diagnostics/location";
import type { WebpackError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { PositionFinder, fileOf } from "../PositionFinder";
import type { StatsError, StatsModuleTraceItem } from "../types";
import { type FactoryContext, createMember, idOf, nameOf } from "./context";
import { issuersOf } from "./modules";

const DEEPEST_CAUSE = 5;

/** Plugins also report bare strings, and errors whose `module` is not a Module. */
export function extractProblem(problem: WebpackError | string, context: FactoryContext): StatsError {
  if (typeof problem !== "object" || problem === null) return { message: String(problem) };
  const { options } = context;
  const { chunk, diagnostic, file, loc } = problem;
  const result: StatsError = { message: String(problem.message ?? problem) };
  if (diagnostic) Object.assign(result, { code: diagnostic.code, fix: diagnostic.fix });
  if (file) result.file = file;
  if (loc) result.loc = typeof loc === "string" ? loc : formatLocation(loc);
  if (chunk) {
    result.chunkName = chunk.name;
    result.chunkEntry = chunk.hasRuntime();
    result.chunkInitial = chunk.canBeInitial();
    if (options.ids) result.chunkId = chunk.id;
  }
  if (typeof problem.module?.identifier === "function") {
    Object.assign(result, describeOrigin(problem.module, typeof loc === "object" ? loc : undefined, context));
  }
  if (options.errorDetails && problem.details) result.details = String(problem.details);
  if (options.errorStack) result.stack = problem.stack;
  return Object.assign(result, describeCauses(problem, context));
}

function describeOrigin(
  module: Module,
  loc: DependencyLocation | undefined,
  context: FactoryContext,
): Partial<StatsError> {
  const { options, compilation } = context;
  const origin: Partial<StatsError> = {
    moduleIdentifier: module.identifier(),
    moduleName: nameOf(module, context),
    ...locate(module, loc, context, true),
  };
  if (options.ids) origin.moduleId = idOf(module, context);
  if (options.moduleTrace) {
    const chain = [module, ...issuersOf(module, compilation.moduleGraph)];
    const steps = chain.slice(1).map((issuer, index) => ({ origin: issuer, module: chain[index] }));
    origin.moduleTrace = createMember(context, "moduleTrace", steps);
  }
  return origin;
}

function locate(
  module: Module,
  loc: DependencyLocation | undefined,
  context: FactoryContext,
  withFrame: boolean,
): Pick<StatsError, "position" | "frame"> {
  const found = new PositionFinder(module, context.compilation.inputFileSystem).find(loc);
  if (!found) return {};
  const { location, text, isAfterLoaders } = found;
  const { line, column } = location.start;
  const file = context.requestShortener.shorten(fileOf(module)) ?? nameOf(module, context);
  const position = { file, line, column: column === undefined ? undefined : column + 1, isAfterLoaders };
  return { position, frame: withFrame && text !== undefined ? drawCodeFrame(text, location) : undefined };
}

function describeCauses(problem: WebpackError, context: FactoryContext): Partial<StatsError> {
  const { options, causeDepth = 0 } = context;
  if (causeDepth >= DEEPEST_CAUSE) return {};
  const inner = { causeDepth: causeDepth + 1 };
  const { cause, errors } = problem as { cause?: unknown; errors?: unknown };
  const causes: Partial<StatsError> = {};
  if (options.errorCause && cause) causes.cause = createMember(context, "cause.error", cause, inner);
  if (options.errorErrors && Array.isArray(errors)) {
    causes.errors = createMember(context, "errors", errors, inner);
  }
  return causes;
}

export function extractTraceItem(
  { origin, module }: { origin: Module; module: Module },
  context: FactoryContext,
): StatsModuleTraceItem {
  const locations = [...context.compilation.moduleGraph.getIncomingConnections(module)]
    .filter((connection) => connection.resolvedOriginModule === origin && connection.dependency)
    .map((connection) => connection.dependency!.loc)
    .sort(compareLocations);
  const { ids, forToString } = context.options;
  return {
    originIdentifier: origin.identifier(),
    originName: nameOf(origin, context),
    moduleIdentifier: module.identifier(),
    moduleName: nameOf(module, context),
    dependencies: [...new Set(locations.map(formatLocation))].map((loc) => ({ loc })),
    originId: ids ? idOf(origin, context) : undefined,
    moduleId: ids ? idOf(module, context) : undefined,
    position: forToString ? locate(origin, locations[0], context, false).position : undefined,
  };
}
