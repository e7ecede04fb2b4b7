/** What the types of library have in common. */
import { ConcatSource, type Source } from "webpack-sources";
import type { LibraryOptions } from "../../config/types";
import { badLibraryName } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import { RESERVED_WORDS, propertyAccess } from "../../support/quote";
import { chunkPathData } from "../chunk-filename";
import { ExternalModule } from "../externals/ExternalModule";
import type { RenderContext } from "../javascript/hooks";
import { javascriptModules, sortedById } from "../javascript/module-table";
import { RuntimeGlobals } from "../RuntimeGlobals";

/** The name's parts, with placeholders such as `[name]` filled in. */
export function namePath(
  name: string | string[] | undefined,
  { runtimeTemplate, chunk }: RenderContext,
): string[] {
  const { compilation } = runtimeTemplate;
  return [name ?? []].flat().map((part) => compilation.getPath(part, chunkPathData(compilation, chunk)));
}

export function checkSimpleName({ type, name }: LibraryOptions): void {
  if (name !== undefined && typeof name !== "string") {
    throw toError(badLibraryName(type, "a string, or unset"));
  }
}

/** For a name that is written as code. Where nothing is declared, it may go on into properties: `app.ready`. */
export function checkVariableName(type: string, name: string): void {
  const parts = type === "var" ? [name] : name.split(".");
  const isValid = parts.every((part) => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(part));
  if (isValid && (!RESERVED_WORDS.has(parts[0]) || (parts[0] === "this" && parts.length > 1))) return;
  throw toError(badLibraryName(type, `a valid identifier, which "${name}" is not,`));
}

/** Something to assign to: `base.a.b`, where `base.a` is created if it is missing. */
export function assignmentTarget(base: string, path: string[]): string {
  let target = base;
  for (const [index, key] of path.entries()) {
    const holder = base + propertyAccess(path.slice(0, index));
    if (index > 0) target = `(${target} = ${holder} || {})`;
    target += propertyAccess([key]);
  }
  return target;
}

/** Narrows `__webpack_exports__` to what `library.export` names. */
export function selectExport(startup: Source, library: LibraryOptions): Source {
  const access = propertyAccess([library.export || []].flat());
  return access
    ? new ConcatSource(startup, `${RuntimeGlobals.exports} = ${RuntimeGlobals.exports}${access};\n`)
    : startup;
}

/** The externals that the chunk expects its wrapper to hand in, each variable once. */
export function wrapperExternals({ chunk, chunkGraph }: RenderContext, types: string[]): ExternalModule[] {
  const externals = sortedById(javascriptModules(chunk, chunkGraph), chunkGraph).filter(
    (module): module is ExternalModule =>
      module instanceof ExternalModule && types.includes(module.externalType),
  );
  return [...new Map(externals.map((external) => [external.variableName, external])).values()];
}

/** A function that runs the chunk and returns the entry's exports. */
export function factoryFunction(source: Source, externals: ExternalModule[], context: RenderContext): Source {
  const { chunk, runtimeTemplate } = context;
  const parameters = externals.map((external) => external.variableName).join(", ");
  const isExpression = runtimeTemplate.isIIFE() || !chunk.hasRuntime();
  const binding = runtimeTemplate.losesThis() ? ".bind(this)" : "";
  const head = `${runtimeTemplate.functionHead(parameters)} {\n${isExpression ? "return " : ""}`;
  return new ConcatSource(head, source, `;\n}${binding}`);
}
