import { type CodeGenerationContext, type CodeGenerationResult, Module } from "../graph/Module";
import { StaticExportsDependency } from "../graph/StaticExportsDependency";
import type { RequestShortener } from "../support/paths";
import { sourceOfGenerated } from "./module-source";

export interface SyntheticDescription {
  /** Must hold all that the module's code depends on, since a module is kept for as long as this is the same. */
  identifier: string;
  readable?: string;
  libIdent?: string;
  type?: string;
  context?: string;
  sourceTypes?: string[];
}

export type SyntheticContext = CodeGenerationContext & { runtimeRequirements: Set<string> };

const TYPICAL_SIZE = 42;

/** A module that comes from options and not from a file, such as the entry of a DLL or of a container. */
export abstract class SyntheticModule extends Module {
  private readonly sourceTypes: ReadonlySet<string>;

  constructor(private readonly description: SyntheticDescription) {
    super(description.type ?? "javascript/dynamic", description.context);
    this.sourceTypes = new Set(description.sourceTypes ?? ["javascript"]);
  }

  /** Adds the dependencies and blocks. */
  protected abstract populate(): void;

  protected abstract generate(sourceType: string, context: SyntheticContext): string;

  protected declareExports(names: string[] | true): void {
    this.addDependency(new StaticExportsDependency(names));
  }

  override identifier(): string {
    return this.description.identifier;
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return requestShortener.shorten(this.description.readable ?? this.description.identifier);
  }

  override libIdent(_options: { context: string }): string | null {
    return this.description.libIdent ?? null;
  }

  override getSourceTypes(): ReadonlySet<string> {
    return this.sourceTypes;
  }

  override size(): number {
    return TYPICAL_SIZE;
  }

  override build(...[, , , , callback]: Parameters<Module["build"]>): void {
    this.buildMeta = {};
    this.buildInfo = {};
    this.clearDependenciesAndBlocks();
    this.populate();
    callback();
  }

  override codeGeneration(context: CodeGenerationContext): CodeGenerationResult {
    const runtimeRequirements = new Set<string>();
    const result: CodeGenerationResult = { sources: new Map(), runtimeRequirements };
    for (const type of this.sourceTypes) {
      const code = this.generate(type, { ...context, runtimeRequirements });
      const name = this.readableIdentifier(context.runtimeTemplate.compilation.requestShortener);
      result.sources.set(type, sourceOfGenerated(this, code, name));
    }
    return result;
  }
}
