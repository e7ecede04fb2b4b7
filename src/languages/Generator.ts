import type { Source } from "webpack-sources";
import type { CodeGenerationContext, ConcatenationBailoutContext, UpdateHashContext } from "../graph/Module";
import type { NormalModule } from "../make/NormalModule";
import type { Foreign } from "../support/foreign";
import type { Hash } from "../support/hash";

export interface GenerateContext extends CodeGenerationContext {
  /** The source type to generate, one of `getTypes`. */
  type: string;
  /** The generator adds the runtime helpers that its code uses. */
  runtimeRequirements: Set<string>;
  /** Facts for later stages, which become the `data` of the code generation result. */
  getData(): Map<string, Foreign>;
}

export interface GeneratorHashContext extends UpdateHashContext {
  module: NormalModule;
}

/** Turns a built module into one source for each of its source types. */
export abstract class Generator {
  abstract getTypes(module: NormalModule): ReadonlySet<string>;

  abstract getSize(module: NormalModule, type?: string): number;

  abstract generate(module: NormalModule, context: GenerateContext): Source | null;

  /** The code of a module whose build failed. Without this method, it is code that throws the error. */
  generateError?(error: Error, module: NormalModule, context: GenerateContext): Source | null;

  getConcatenationBailoutReason(
    _module: NormalModule,
    _context: ConcatenationBailoutContext,
  ): string | undefined {
    return `${this.constructor.name} does not support scope hoisting`;
  }

  updateHash(_hash: Hash, _context: GeneratorHashContext): void {}

  /** One generator out of one for each source type. */
  static byType(generators: Record<string, Generator | undefined>): Generator {
    return new ByTypeGenerator(generators);
  }
}

class ByTypeGenerator extends Generator {
  private readonly types: ReadonlySet<string>;

  constructor(readonly map: Record<string, Generator | undefined>) {
    super();
    this.types = new Set(Object.keys(map));
  }

  getTypes(): ReadonlySet<string> {
    return this.types;
  }

  getSize(module: NormalModule, type = "javascript"): number {
    return this.map[type]?.getSize(module, type) ?? 0;
  }

  generate(module: NormalModule, context: GenerateContext): Source | null {
    return this.map[context.type]?.generate(module, context) ?? null;
  }
}
