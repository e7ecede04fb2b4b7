import { posix } from "node:path";
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import { stringLiteral } from "../../../../../support/quote";
import type { Formula } from "../../../dependencies/place/formula";
import type { Analysis } from "../../Analysis";
import { declareVariable } from "../replacements";

export interface NamedDefinition {
  name: string;
  /** Holds the `module` object that the factory fills. */
  variable: string;
  /** Rewrites the call, once it is known which object that is. */
  write(module: string): void;
  /** The name by which the call reaches the file's own `module`. */
  ownModule: string;
  isRequested: boolean;
}

/** The named `define` calls of one file. One that the file itself asks for is local; any other gives its exports. */
export class LocalModules {
  private readonly all: NamedDefinition[] = [];
  private readonly byName = new Map<string, NamedDefinition>();

  constructor(private readonly analysis: Analysis) {}

  /** `from` is the name of the definition that asks, to which the request may be relative. */
  static exportsOf(analysis: Analysis, request: Formula, from?: string): string | undefined {
    const definition = analysis.stateOf(LocalModules).find(request, from);
    if (!definition) return undefined;
    definition.isRequested = true;
    return `${definition.variable}.exports`;
  }

  static idOf(analysis: Analysis, request: Formula): string | undefined {
    const definition = analysis.stateOf(LocalModules).find(request);
    return definition && stringLiteral(definition.name);
  }

  nextVariable(): string {
    return declareVariable(this.analysis, `__webpack_amd_module_${this.all.length}__`);
  }

  /** Counts the definition at once, since its factory may hold others. It can be asked for after `publish`. */
  add(definition: NamedDefinition): void {
    this.all.push(definition);
  }

  publish(definition: NamedDefinition): void {
    this.byName.set(definition.name, definition);
  }

  finish(): void {
    for (const { name, variable, ownModule, isRequested, write } of this.all) {
      write(`${variable} = ${isRequested ? `{ id: ${stringLiteral(name)}, exports: {} }` : ownModule}`);
      if (!isRequested) this.analysis.require(RuntimeGlobals.moduleId);
    }
  }

  find(request: Formula, from?: string): NamedDefinition | undefined {
    if (typeof request !== "string") return undefined;
    const isRelative = from !== undefined && request.startsWith(".");
    return this.byName.get(isRelative ? posix.join(posix.dirname(from), request) : request);
  }
}
