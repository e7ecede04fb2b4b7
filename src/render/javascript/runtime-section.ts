import { ConcatSource, type Source } from "webpack-sources";
import type { RuntimeModule } from "../RuntimeModule";
import { Template } from "../Template";
import type { RenderContext } from "./hooks";

export function renderRuntimeModules(modules: RuntimeModule[], context: RenderContext): Source {
  const section = new ConcatSource();
  for (const module of modules) {
    const result =
      context.codeGenerationResults?.find(module, context.chunk.runtime) ?? module.codeGeneration();
    const code = result.sources.get("runtime");
    if (!code) continue;
    const isolated = module.shouldIsolate();
    section.add(`${Template.toNormalComment(module.identifier())}\n`);
    if (isolated) section.add(`(${context.runtimeTemplate.functionHead()} {\n`);
    section.add(code);
    section.add(isolated ? `\n${context.runtimeTemplate.immediateCall};\n\n` : "\n\n");
  }
  return section;
}

/** The function by which a chunk brings runtime modules, and perhaps more code, to the runtime that loads it. */
export function renderRuntimeInstaller(
  modules: RuntimeModule[],
  context: RenderContext,
  more: Source | string = "",
): Source {
  const head = `${context.runtimeTemplate.functionHead("__webpack_require__")} {\n`;
  return new ConcatSource(head, renderRuntimeModules(modules, context), more, "}");
}
