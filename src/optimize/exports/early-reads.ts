// Import cycles that will throw: a module certainly reads a `let`, `const` or `class` of one that runs after it.
import type { Compilation } from "../../compiler/Compilation";
import { readBeforeInitialized } from "../../diagnostics/catalogue/javascript";
import type { Range } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import { isLive, liveBindings } from "../../languages/javascript/link/liveness";
import { factsOf, localExportsOf } from "../../languages/javascript/link/module-facts";
import { findCycles, postOrder, type Successors } from "./import-order";

/** It runs after linking, and so judges the bundle: imports that tree shaking dropped are not in any cycle. */
export function warnOfEarlyReads(compilation: Compilation): void {
  const { modules, moduleGraph } = compilation;
  const known = new Map<Module, Module[]>();
  const importsOf: Successors = (module) => {
    if (!known.has(module)) {
      known.set(module, [
        ...new Set(activeImports(compilation, module).map((each) => moduleGraph.getModule(each)!)),
      ]);
    }
    return known.get(module)!;
  };
  // Such a cycle holds the declaring module. Those lie low in the graph, so the search from them is short.
  const declarers = new Set<Module>();
  const { records } = compilation.reuse;
  for (const module of modules) {
    const results = records?.resultsOf(module);
    const found = results?.lexicalDeclarers ?? lexicalDeclarersReadBy(compilation, module);
    if (results) results.lexicalDeclarers = found;
    for (const declarer of found) declarers.add(declarer);
  }
  for (const cycle of findCycles(declarers, importsOf)) {
    const members = new Set(cycle);
    const importsWithin: Successors = (module) => importsOf(module).filter((each) => members.has(each));
    // An `await` lets other modules run in between, so the order is no longer certain.
    if (cycle.some((module) => moduleGraph.isAsync(module))) continue;
    for (const first of findFirstMembers(compilation, members, importsOf)) {
      if (checkOrder(compilation, postOrder([first], importsWithin), importsWithin)) break;
    }
  }
}

function activeImports({ moduleGraph }: Compilation, module: Module): EsmDependency[] {
  return module.dependencies
    .filter((dependency) => dependency instanceof EsmDependency)
    .filter((dependency) => moduleGraph.getConnection(dependency)?.isTargetActive(undefined))
    .sort((a, b) => a.sourceOrder! - b.sourceOrder!);
}

function certainReadsOf(module: Module): ImportBindingDependency[] {
  return module.dependencies.filter(
    (dependency): dependency is ImportBindingDependency =>
      dependency instanceof ImportBindingDependency && dependency.hasCertainUse,
  );
}

function lexicalDeclarersReadBy(compilation: Compilation, module: Module): Module[] {
  return certainReadsOf(module).flatMap((read) => lexicalDeclarerOf(compilation, read) ?? []);
}

/** The module that declares what is read, if that is a `let`, a `const` or a `class`. */
function lexicalDeclarerOf({ moduleGraph }: Compilation, read: ImportBindingDependency): Module | undefined {
  const imported = read.importOf(moduleGraph, read.ids);
  const final = imported && finalImport(moduleGraph, imported);
  const facts = final && factsOf(final.module);
  const isLexical =
    facts && localExportsOf(facts).some(({ name, lexical }) => lexical && name === final.ids[0]);
  return isLexical ? final.module : undefined;
}

/** The members through which the cycle is entered, where that is certain. */
function findFirstMembers(
  { moduleGraph, entries }: Compilation,
  members: Set<Module>,
  importsOf: Successors,
): Module[] {
  const doors = [...members]
    .flatMap((module) => [...moduleGraph.getIncomingConnections(module)])
    .filter(
      ({ originModule, dependency }) =>
        !originModule || !members.has(originModule) || !(dependency instanceof EsmDependency),
    )
    .filter((connection) => connection.isTargetActive(undefined));
  const doorModules = new Set(doors.map(({ module }) => module));
  if (doorModules.size <= 1) return [...doorModules];
  if (doors.some(({ originModule, dependency }) => originModule && !(dependency instanceof EsmDependency))) {
    return [];
  }
  return [...entries.values()].flatMap(({ dependencies }) => {
    // The member that is entered first is the last to finish.
    const order = postOrder(
      dependencies.flatMap((each) => moduleGraph.getModule(each) ?? []),
      importsOf,
    );
    return order.findLast((module) => members.has(module)) ?? [];
  });
}

/** Reports the first read that throws, since nothing runs after it. Returns whether there is one. */
function checkOrder(compilation: Compilation, order: Module[], importsOf: Successors): boolean {
  const { moduleGraph } = compilation;
  const waiting = new Set(order);
  for (const reader of order) {
    waiting.delete(reader);
    const live = liveBindings(moduleGraph, reader, undefined);
    for (const dependency of certainReadsOf(reader)) {
      const use = dependency.fact.uses.find(({ certain, owner }) => certain && isLive(live, owner));
      const declarer = use && lexicalDeclarerOf(compilation, dependency);
      if (!declarer || !waiting.has(declarer)) continue;
      report(
        compilation,
        dependency,
        use.spans.slice(0, 2) as Range,
        pathBetween(declarer, reader, importsOf),
      );
      return true;
    }
  }
  return false;
}

function pathBetween(from: Module, to: Module, importsOf: Successors): Module[] {
  const paths = new Map([[from, [from]]]);
  for (const [module, path] of paths) {
    if (module === to) break;
    for (const next of importsOf(module)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return paths.get(to)!;
}

/** `path` leads from the module that declares the binding to the one that reads it. */
function report(compilation: Compilation, read: ImportBindingDependency, range: Range, path: Module[]): void {
  const { moduleGraph, requestShortener, warnings } = compilation;
  const names = path.map((module) => module.readableIdentifier(requestShortener));
  const culprit = activeImports(compilation, path[0]).find(
    (each) => moduleGraph.getModule(each) === path[1],
  )!;
  const line = culprit.lines!.positionAt(culprit.statementRange[0]).line;
  const binding =
    read.ids.length > 0 && read.fact.memberCount === read.ids.length
      ? `${read.name}.${read.ids[0]}`
      : read.name;
  const diagnostic = readBeforeInitialized(binding, names, culprit.userRequest, line);
  warnings.push(toError(diagnostic, { module: path.at(-1), loc: read.lines!.locate(range) }));
}
