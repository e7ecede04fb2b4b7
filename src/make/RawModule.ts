import type { Source } from "webpack-sources";
import { type CodeGenerationResult, Module } from "../graph/Module";
import type { RequestShortener } from "../support/paths";
import { sourceOfGenerated } from "./module-source";

/** A module whose code is given as it will be emitted. */
export class RawModule extends Module {
  private generated?: Source;

  constructor(
    readonly sourceStr: string,
    readonly identifierStr = sourceStr,
    readonly readableIdentifierStr = identifierStr,
    readonly runtimeRequirements: ReadonlySet<string> | null = null,
  ) {
    super("javascript/dynamic");
  }

  override identifier(): string {
    return this.identifierStr;
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return requestShortener.shorten(this.readableIdentifierStr);
  }

  override size(): number {
    return Math.max(1, this.sourceStr.length);
  }

  override build(...[, , , , callback]: Parameters<Module["build"]>): void {
    this.buildMeta = {};
    this.buildInfo = { cacheable: true };
    callback();
  }

  override codeGeneration(): CodeGenerationResult {
    this.generated ??= sourceOfGenerated(this, this.sourceStr, this.identifier());
    return {
      sources: new Map([["javascript", this.generated]]),
      runtimeRequirements: this.runtimeRequirements,
    };
  }
}
