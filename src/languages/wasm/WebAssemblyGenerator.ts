import { RawSource, type Source } from "webpack-sources";
import type { NormalModule } from "../../make/NormalModule";
import { literalUrlsIn } from "../../render/chunk-filename";
import { type TemplateInputs, renderInModule } from "../../render/runtime/templates";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { propertyAccess, propertyName } from "../../support/quote";
import { type GenerateContext, Generator } from "../Generator";
import { WebAssemblyImportDependency } from "./dependencies";
import { describeWasmFile } from "./wasm-file";

const SOURCE_TYPES: ReadonlySet<string> = new Set(["javascript", "webassembly"]);

/** The binary is emitted unchanged. Its JavaScript part gathers the imports and instantiates it. */
export class WebAssemblyGenerator extends Generator {
  constructor(private readonly isAsync: boolean) {
    super();
  }

  getTypes(): ReadonlySet<string> {
    return SOURCE_TYPES;
  }

  getSize(module: NormalModule, type?: string): number {
    return type === "webassembly"
      ? (module.originalSource()?.size() ?? 0)
      : 200 + 20 * module.dependencies.length;
  }

  generate(module: NormalModule, context: GenerateContext): Source {
    if (context.type === "webassembly") return module.originalSource()!;
    const { runtimeTemplate, runtimeRequirements, chunkGraph, moduleGraph } = context;
    const imports = module.dependencies.filter(
      (dependency) => dependency instanceof WebAssemblyImportDependency,
    );
    const byRequest = new Map<string, WebAssemblyImportDependency[]>();
    for (const each of imports) byRequest.set(each.request, [...(byRequest.get(each.request) ?? []), each]);

    const required = [...byRequest].map(([request, [first]]) =>
      runtimeTemplate.moduleExports({
        module: moduleGraph.getModule(first),
        request,
        chunkGraph,
        runtimeRequirements,
      }),
    );
    const namespaces = [...byRequest].map(([request, members], index) => {
      const properties = members.map((member) => this.importProperty(member, `imported[${index}]`, context));
      return `${propertyName(request)}: { ${[...new Set(properties)].join(", ")} }`;
    });
    const inputs = {
      ...binaryInputs(module, context),
      isAsync: this.isAsync,
      dependencies: `[${required.join(", ")}]`,
      importObject: `({ ${namespaces.join(", ")} })`,
    };
    return renderScript("wasm/module", inputs, context);
  }

  private importProperty(
    dependency: WebAssemblyImportDependency,
    object: string,
    context: GenerateContext,
  ): string {
    const { moduleGraph, runtime } = context;
    const { name, isFunction } = dependency.description;
    const target = moduleGraph.getModule(dependency);
    const path = dependency.importedPath(moduleGraph);
    const usedPath = target && moduleGraph.getExportsInfo(target).getUsedName(path, runtime);
    const value = object + propertyAccess(usedPath || path);
    // In a cycle the function may not exist yet. One from another binary stays direct, as it may take vectors.
    const isLate = isFunction && !this.isAsync && !target?.type.startsWith("webassembly/");
    const forwarder = `function () { return ${value}.apply(undefined, arguments); }`;
    return `${propertyName(name)}: ${isLate ? forwarder : value}`;
  }
}

/** How the module's code names its binary: by a URL in ES module output, or else by its id in the runtime's table. */
export function binaryInputs(module: NormalModule, context: GenerateContext): TemplateInputs {
  const literals = literalUrlsIn(context);
  if (!literals?.coversWasm) return { id: context.chunkGraph.getModuleId(module), hasUrl: false };
  const { path } = describeWasmFile(context.runtimeTemplate.compilation, module);
  return { url: literals.urlCode("wasm", path, context.runtimeRequirements), hasUrl: true };
}

export function renderScript(template: string, inputs: TemplateInputs, context: GenerateContext): Source {
  context.runtimeRequirements.add(RuntimeGlobals.module).add(RuntimeGlobals.exports);
  return new RawSource(renderInModule(template, inputs, context));
}
