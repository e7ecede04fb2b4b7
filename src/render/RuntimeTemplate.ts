import { missingModuleId } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";
import type { AsyncDependenciesBlock } from "../graph/AsyncDependenciesBlock";
import type { ChunkGraph } from "../graph/ChunkGraph";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import { type RuntimeSpec, forEachRuntime } from "../graph/runtime";
import type { ExportOptions, StatementOptions } from "../languages/javascript/plugin-api/import-code";
import { RuntimeGlobals } from "./RuntimeGlobals";
import { SyntaxTemplate } from "./SyntaxTemplate";
import { Template } from "./Template";

interface Requested {
  request?: string;
}

interface Generating {
  chunkGraph: ChunkGraph;
  runtimeRequirements: Set<string>;
}

interface ModuleReference extends Requested {
  module: Module | null | undefined;
  chunkGraph: ChunkGraph;
  /** A weak reference does not bring its module into the bundle. */
  weak?: boolean;
}

interface BlockReference extends Generating {
  block?: AsyncDependenciesBlock | null;
  message?: string;
}

interface NamespaceReference extends ModuleReference, Generating {
  /** Whether the importer follows Node's rules, under which `__esModule` means nothing. */
  strict?: boolean;
}

/** The bits of the second argument of `__webpack_require__.t`. */
export const FakeNamespace = { fromId: 1, withProperties: 2, keepEsModule: 4, unwrapped: 8, keepPromise: 16 };

const FAKE_NAMESPACE_MODES: Record<string, number | undefined> = {
  "default-only": 0,
  "default-with-named": FakeNamespace.withProperties,
  dynamic: FakeNamespace.withProperties | FakeNamespace.keepEsModule,
};

const importCode = () =>
  require("../languages/javascript/plugin-api/import-code") as typeof import("../languages/javascript/plugin-api/import-code");

function throwNotFound(messageCode: string): string {
  return `var e = new Error(${messageCode}); e.code = "MODULE_NOT_FOUND"; throw e;`;
}

/** Writes the code by which one module reaches another, and notes what that needs of the runtime. */
export class RuntimeTemplate extends SyntaxTemplate {
  get requestShortener() {
    return this.compilation.requestShortener;
  }

  /** A comment with a space after it, or nothing unless `output.pathinfo` is on. */
  comment(about: Requested & { chunkName?: string | null; message?: string; exportName?: string }): string {
    if (!this.outputOptions.pathinfo) return "";
    const notes = [about.message, about.request, about.chunkName, about.exportName].filter(Boolean);
    if (notes.length === 0) return "";
    return `${Template.toComment(notes.map((note) => this.requestShortener.shorten(note)).join(" | "))} `;
  }

  throwMissingModuleErrorBlock({ request }: Requested): string {
    return throwNotFound(JSON.stringify(`Cannot find module '${request}'`));
  }

  throwMissingModuleErrorFunction(missing: Requested): string {
    return `function webpackMissingModule() { ${this.throwMissingModuleErrorBlock(missing)} }`;
  }

  missingModule(missing: Requested): string {
    // A call of `Object` can start a statement, and can follow `new`, whatever stands before it.
    return `Object(${this.throwMissingModuleErrorFunction(missing)}())`;
  }

  missingModuleStatement(missing: Requested): string {
    return `${this.missingModule(missing)};\n`;
  }

  missingModulePromise(missing: Requested): string {
    return `Promise.resolve().then(${this.throwMissingModuleErrorFunction(missing)})`;
  }

  weakError(
    weak: ModuleReference & { idExpr?: string; type: "promise" | "expression" | "statements" },
  ): string {
    const id = weak.idExpr ?? JSON.stringify(weak.chunkGraph.getModuleId(weak.module!) ?? weak.request ?? "");
    const statements = throwNotFound(`"Module '" + ${id} + "' is not available (weak dependency)"`);
    if (weak.type === "statements") return statements;
    const thrower = `function() { ${statements} }`;
    return weak.type === "promise" ? `Promise.resolve().then(${thrower})` : `Object(${thrower}())`;
  }

  moduleId({ module, chunkGraph, request, weak }: ModuleReference): string {
    if (!module) return this.missingModule({ request });
    const id = chunkGraph.getModuleId(module);
    if (id === null && !weak) {
      throw toError(missingModuleId(module.readableIdentifier(this.requestShortener)));
    }
    return this.comment({ request }) + JSON.stringify(id);
  }

  moduleRaw(reference: ModuleReference & Generating): string {
    if (!reference.module) return this.missingModule(reference);
    if (isLeftOut(reference)) return this.weakError({ ...reference, type: "expression" });
    reference.runtimeRequirements.add(RuntimeGlobals.require);
    return `${RuntimeGlobals.require}(${this.moduleId(reference)})`;
  }

  moduleExports(reference: ModuleReference & Generating): string {
    return this.moduleRaw(reference);
  }

  /** What `import * as` gives for the module. */
  moduleNamespace(reference: NamespaceReference): string {
    if (!reference.module || isLeftOut(reference)) return this.moduleRaw(reference);
    const mode = this.fakeNamespaceMode(reference);
    if (mode === undefined) return this.moduleRaw(reference);
    return `${RuntimeGlobals.createFakeNamespaceObject}(${this.moduleId(reference)}, ${mode | FakeNamespace.fromId})`;
  }

  /** What `import()` gives for the module. */
  moduleNamespacePromise(reference: NamespaceReference & BlockReference): string {
    const { module, runtimeRequirements } = reference;
    if (!module) return this.missingModulePromise(reference);
    if (isLeftOut(reference)) return this.weakError({ ...reference, type: "promise" });
    runtimeRequirements.add(RuntimeGlobals.require);
    const id = this.moduleId(reference);
    let promise = this.blockPromise(reference);
    if (reference.weak) {
      runtimeRequirements.add(RuntimeGlobals.moduleFactories);
      const error = this.weakError({ ...reference, type: "statements" });
      promise += `.then(${this.functionHead()} { if (!${RuntimeGlobals.moduleFactories}[${id}]) { ${error} } })`;
    }
    const required = `${promise}.then(__webpack_require__.bind(__webpack_require__, ${id}))`;
    const mode = this.fakeNamespaceMode(reference);
    if (mode === undefined) return required;
    const wrap = RuntimeGlobals.createFakeNamespaceObject;
    if (this.compilation.moduleGraph.isAsync(module)) {
      return `${required}.then(${this.returningFunction(`${wrap}(m, ${mode})`, "m")})`;
    }
    const modeById = mode | FakeNamespace.fromId | FakeNamespace.keepPromise;
    return `${promise}.then(${wrap}.bind(__webpack_require__, ${id}, ${modeById}))`;
  }

  importStatement(options: StatementOptions): [string, string] {
    return importCode().importStatement(this, options);
  }

  exportFromImport(options: ExportOptions): string {
    return importCode().exportFromImport(this, options);
  }

  /** A promise that the chunks of the block are loaded. */
  blockPromise({ block, message, chunkGraph, runtimeRequirements }: BlockReference): string {
    const group = block && chunkGraph.getBlockChunkGroup(block);
    const comment = this.comment({ message, chunkName: block?.chunkName });
    const chunks = group?.chunks.filter((chunk) => !chunk.hasRuntime() && chunk.id !== null) ?? [];
    if (!group || chunks.length === 0) return `Promise.resolve(${comment.trimEnd()})`;

    runtimeRequirements.add(RuntimeGlobals.ensureChunk);
    const { fetchPriority } = group.options;
    if (fetchPriority) runtimeRequirements.add(RuntimeGlobals.hasFetchPriority);
    const priority = fetchPriority ? `, ${JSON.stringify(fetchPriority)}` : "";
    const ensure = (id: unknown, note = "") =>
      `${RuntimeGlobals.ensureChunk}(${note}${JSON.stringify(id)}${priority})`;
    if (chunks.length === 1) return ensure(chunks[0].id, comment);
    return `Promise.all(${comment}[${chunks.map((chunk) => ensure(chunk.id)).join(", ")}])`;
  }

  /** A function that loads the block and resolves to a function that gives its first module's exports. */
  asyncModuleFactory(reference: Requested & Generating & { block: AsyncDependenciesBlock }): string {
    const promise = this.blockPromise(reference);
    const factory = this.moduleGetter(reference.block.dependencies[0], reference);
    return this.returningFunction(`${promise}.then(${this.returningFunction(factory)})`);
  }

  syncModuleFactory(reference: Requested & Generating & { dependency: Dependency }): string {
    return this.returningFunction(this.moduleGetter(reference.dependency, reference));
  }

  /** A test, at run time, of whether the running runtime is one of `runtimeCondition`. */
  runtimeConditionExpression(
    options: Generating & { runtime?: RuntimeSpec; runtimeCondition?: RuntimeSpec | boolean },
  ): string {
    const { runtimeCondition = true, chunkGraph } = options;
    if (typeof runtimeCondition === "boolean") return String(runtimeCondition);
    options.runtimeRequirements.add(RuntimeGlobals.runtimeId);
    const tests: string[] = [];
    forEachRuntime(runtimeCondition, (runtime) => {
      tests.push(`${RuntimeGlobals.runtimeId} == ${JSON.stringify(chunkGraph.getRuntimeId(runtime!))}`);
    });
    return tests.length > 1 ? `(${tests.sort().join(" || ")})` : (tests[0] ?? "false");
  }

  defineEsModuleFlagStatement(options: {
    exportsArgument: string;
    runtimeRequirements: Set<string>;
  }): string {
    options.runtimeRequirements.add(RuntimeGlobals.makeNamespaceObject).add(RuntimeGlobals.exports);
    return `${RuntimeGlobals.makeNamespaceObject}(${options.exportsArgument});\n`;
  }

  private moduleGetter(dependency: Dependency, reference: Requested & Generating): string {
    const module = this.compilation.moduleGraph.getModule(dependency);
    return this.returningFunction(this.moduleRaw({ ...reference, module }));
  }

  /** Undefined for a module whose exports are a namespace already. */
  fakeNamespaceMode({ module, strict, runtimeRequirements }: NamespaceReference): number | undefined {
    const mode = FAKE_NAMESPACE_MODES[module!.getExportsType(this.compilation.moduleGraph, strict)];
    if (mode !== undefined) runtimeRequirements.add(RuntimeGlobals.createFakeNamespaceObject);
    return mode;
  }
}

function isLeftOut({ module, chunkGraph, weak }: ModuleReference): boolean {
  return Boolean(weak) && chunkGraph.getModuleId(module!) === null;
}
