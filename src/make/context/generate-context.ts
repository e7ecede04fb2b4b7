import type { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import type { CodeGenerationContext, Module } from "../../graph/Module";
import { renderInModule } from "../../render/runtime/templates";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { FakeNamespace } from "../../render/RuntimeTemplate";
import type { ContextElementDependency } from "./ContextElementDependency";
import type { ContextModule } from "./ContextModule";

/** Fills runtime-templates/context-module.js. */
export function generateContext(module: ContextModule, context: CodeGenerationContext) {
  const { moduleGraph, chunkGraph, runtimeTemplate } = context;
  const { mode, namespaceObject, groupOptions } = module.options;
  const runtimeRequirements = new Set<string>([RuntimeGlobals.module, RuntimeGlobals.require]);
  const ids: Record<string, unknown> = {};
  const namespaceModes: Record<string, number> = {};
  const chunks: Record<string, unknown[]> = {};

  for (const element of module.getAllDependencies() as ContextElementDependency[]) {
    const target = moduleGraph.getModule(element);
    if (!target) continue;
    const key = element.userRequest;
    ids[key] = chunkGraph.getModuleId(target);
    const fakeMode = namespaceObject
      ? namespaceModeOf(target, namespaceObject === "strict", context)
      : undefined;
    if (fakeMode !== undefined) namespaceModes[key] = fakeMode;
    if (mode !== "lazy") continue;
    const group = chunkGraph.getBlockChunkGroup(
      moduleGraph.getParentBlock(element) as AsyncDependenciesBlock,
    );
    const needed = group?.chunks.filter((chunk) => !chunk.hasRuntime() && chunk.id !== null) ?? [];
    if (needed.length > 0) chunks[key] = needed.map((chunk) => chunk.id);
  }

  const loadsEach = Object.keys(chunks).length > 0;
  const fetchPriority = loadsEach && groupOptions?.fetchPriority;
  if (fetchPriority) runtimeRequirements.add(RuntimeGlobals.hasFetchPriority);
  const block = mode === "lazy-once" ? module.blocks[0] : undefined;
  const inputs = {
    id: chunkGraph.getModuleId(module),
    ids,
    chunks,
    loadsEach,
    fetchPriority,
    namespaceModes,
    fakesNamespaces: Object.keys(namespaceModes).length > 0,
    isAsync: mode !== "sync" && mode !== "weak",
    isSourcePhase: module.options.phase === "source",
    isWeak: mode.endsWith("weak"),
    ready: runtimeTemplate.blockPromise({ block, chunkGraph, runtimeRequirements }),
  };
  const code = renderInModule("context-module", inputs, { runtimeTemplate, runtimeRequirements });
  return { code, runtimeRequirements };
}

/** The second argument of `__webpack_require__.t`, or nothing for a module that is a namespace already. */
function namespaceModeOf(
  module: Module,
  strict: boolean,
  { moduleGraph }: CodeGenerationContext,
): number | undefined {
  const exportsType = module.getExportsType(moduleGraph, strict);
  if (exportsType === "namespace") return undefined;
  const withProperties = exportsType === "default-only" ? 0 : FakeNamespace.withProperties;
  const keepEsModule = exportsType === "dynamic" ? FakeNamespace.keepEsModule : 0;
  return FakeNamespace.fromId | FakeNamespace.keepPromise | withProperties | keepEsModule;
}
