// `library.entryExports: "all"`. The entry gets one more module, which passes on the exports of all the others.
import type { Compilation } from "../../compiler/Compilation";
import { severalDefaultExports } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import type { ModuleDependency } from "../../graph/ModuleDependency";
import { EntryDependency } from "../../make/EntryDependency";
import { awaitCallback } from "../../support/callbacks";
import { contextify } from "../../support/paths";

export async function mergeEntryExports(compilation: Compilation, name: string): Promise<void> {
  const { moduleGraph, compiler } = compilation;
  const requests = new Map<Module, string>();
  for (const dependency of compilation.entries.get(name)!.dependencies as ModuleDependency[]) {
    const module = moduleGraph.getModule(dependency);
    if (!module?.getSourceTypes().has("javascript")) continue;
    requests.set(module, JSON.stringify(contextify(compiler.context, dependency.request)));
  }
  if (requests.size < 2) return;

  const hasDefault = ({ buildMeta, dependencies }: Module) =>
    buildMeta?.exportsType === "namespace" &&
    dependencies.some((dependency) => {
      const exports = dependency.getExports(moduleGraph)?.exports;
      return Array.isArray(exports) && exports.some((each) => (Object(each).name ?? each) === "default");
    });
  const withDefault = [...requests.keys()].filter(hasDefault);
  const statements = [...requests.values()].map((request) => `export * from ${request};`);
  if (withDefault.length === 1) statements.push(`export { default } from ${requests.get(withDefault[0])};`);
  if (withDefault.length > 1) compilation.warnings.push(toError(severalDefaultExports(name)));

  // The type in brackets keeps the project's rules away from it.
  const code = Buffer.from(statements.join("\n")).toString("base64");
  const dependency = new EntryDependency(`entry-exports.webpack[javascript/auto]!=!data:;base64,${code}`);
  dependency.loc = { name };
  await awaitCallback<unknown>((done) => compilation.addEntry(compiler.context, dependency, { name }, done));
}
