import type { ReplaceSource, Source } from "webpack-sources";
import type { ConnectionCondition, ExportPath } from "../../graph/Dependency";
import {
  Module,
  type CodeGenerationContext,
  type CodeGenerationResult,
  type UpdateHashContext,
} from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { InitFragment } from "../../languages/InitFragment";
import type { BindingFacts, Edit, ModuleFacts } from "../../languages/javascript/analyze/facts";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import {
  LocalExportsDependency,
  type LocalExport,
  type LocalExportsFact,
} from "../../languages/javascript/dependencies/LocalExportsDependency";
import type { RenderContext } from "../../languages/javascript/generate/RenderContext";
import { JavascriptGenerator } from "../../languages/javascript/JavascriptGenerator";
import { isLive, whileOwnerLives } from "../../languages/javascript/link/liveness";
import { attachFacts, factsOf } from "../../languages/javascript/link/module-facts";
import { hashSourceMap } from "../../make/module-source";
import { findFloor } from "../../render/source-maps/Lines";
import type { Hash } from "../../support/hash";
import { propertyAccess } from "../../support/quote";
import type { RequestShortener } from "../../support/paths";

const FIRST_COMMENT = /^\s*(\/\*[^]*?\*\/)/;
const LICENSE = /^\/\*+!|@license|@preserve/;

/**
 * Some top-level declarations of an ES module, as an ES module of their own. It has the source of the whole module,
 * and facts whose edits blank out the rest, so it is generated and concatenated like any other and nothing is parsed again.
 */
export class ModulePart extends Module {
  /** Until then the part is in no chunk, and only its imports count. */
  isPlaced = false;
  readonly exports: LocalExport[];
  /** From the index of a binding in the whole module to its index here. It lists `moved`, then `copied`. */
  readonly indices: ReadonlyMap<number, number>;
  private readonly suffix: string;
  private readonly ownSize: number;

  /** `copied` are the bindings that stay behind, and that the moved ones read. */
  constructor(
    readonly wholeModule: Module,
    moved: number[],
    readonly copied: number[],
  ) {
    super("javascript/esm", wholeModule.context, wholeModule.layer);
    const whole = factsOf(wholeModule)!;
    const indices = new Map([...moved, ...copied].map((binding, index) => [binding, index]));
    this.indices = indices;
    const kept = moved.map((binding) => whole.bindings[binding].movable!).sort((a, b) => a[0] - b[0]);
    const starts = kept.map(([start]) => start);
    const isKept = (start: number, end: number) =>
      start >= starts[0] && end <= kept[findFloor(starts, start, 0)][1];
    const bindings = [...indices].map(([binding, index]): BindingFacts => {
      const { name, renamed, occurrences, reads, removals } = whole.bindings[binding];
      const isMoved = index < moved.length;
      // Offsets come in pairs, and the start of a pair decides for both.
      const startOf = (at: number) => occurrences[at - (at % 2)];
      return {
        name,
        renamed,
        occurrences: occurrences.filter((_, at) => isKept(startOf(at), startOf(at) + 1)),
        reads: isMoved ? reads.map((read) => indices.get(read)!) : [],
        removals: isMoved ? removals : [],
      };
    });
    const exportsFact = selectExports(whole, indices, moved.length);
    this.exports = exportsFact.exports;
    const facts: ModuleFacts = {
      ...whole,
      bindings,
      topLevelNames: bindings.map(({ name }) => name),
      dependencies: [exportsFact],
      blocks: [],
      constantVars: undefined,
      edits: [
        ...blankOutAllBut(kept, String(wholeModule.originalSource()!.source())),
        ...whole.edits.filter(([start, end]) => isKept(start, end)),
      ],
    };

    const { strict, moduleArgument, exportsArgument, freeNames } = wholeModule.buildInfo!;
    this.buildInfo = {
      strict,
      moduleArgument,
      exportsArgument,
      freeNames,
      topLevelDeclarations: facts.topLevelNames,
    };
    this.buildMeta = {
      exportsType: "namespace",
      strictHarmonyModule: wholeModule.buildMeta!.strictHarmonyModule,
    };
    this.useSourceMap = wholeModule.useSourceMap;
    this.useSimpleSourceMap = wholeModule.useSimpleSourceMap;
    this.suffix = `lazy exports: ${this.exports.map(({ name }) => name).sort()[0]}`;
    this.ownSize = kept.reduce((sum, [start, end]) => sum + end - start, 0);
    attachFacts(this, facts);
    this.addDependency(new LocalExportsDependency(exportsFact, bindings));
  }

  override identifier(): string {
    return `${this.wholeModule.identifier()}|${this.suffix}`;
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return `${this.wholeModule.readableIdentifier(requestShortener)} (${this.suffix})`;
  }

  override libIdent(options: Parameters<Module["libIdent"]>[0]): string | null {
    const whole = this.wholeModule.libIdent(options);
    return whole && `${whole}|${this.suffix}`;
  }

  override nameForCondition(): string | null {
    return this.wholeModule.nameForCondition();
  }

  override originalSource(): Source | null {
    return this.wholeModule.originalSource();
  }

  override size(): number {
    return this.ownSize;
  }

  override getConcatenationBailoutReason(): undefined {
    return undefined;
  }

  override codeGeneration(context: CodeGenerationContext): CodeGenerationResult {
    const runtimeRequirements = new Set<string>();
    const data = new Map<string, unknown>();
    const generateContext = { ...context, type: "javascript", runtimeRequirements, getData: () => data };
    const source = new JavascriptGenerator().generate(this, generateContext);
    return { sources: new Map([["javascript", source]]), runtimeRequirements, data };
  }

  override updateHash(hash: Hash, context: UpdateHashContext): void {
    // The generated code is hashed by the caller, but the source map follows the whole file.
    hashSourceMap(this.wholeModule, hash);
    super.updateHash(hash, context);
  }
}

function selectExports(
  whole: ModuleFacts,
  indices: ReadonlyMap<number, number>,
  movedCount: number,
): LocalExportsFact {
  const all = whole.dependencies.find((fact) => fact.kind === "local-exports")!;
  const exports = all.exports
    .map((each) => ({ ...each, binding: indices.get(each.binding) ?? Infinity }))
    .filter(({ binding }) => binding < movedCount);
  const hasDefault = exports.some(({ name }) => name === "default");
  return { kind: "local-exports", exports, defaultExport: hasDefault ? all.defaultExport : undefined };
}

/** Edits that leave only the declarations in `kept`, and a licence at the top of the file. */
function blankOutAllBut(kept: NonNullable<BindingFacts["movable"]>[], source: string): Edit[] {
  const comment = FIRST_COMMENT.exec(source)?.[1] ?? "";
  const edits: Edit[] = [];
  let separator = LICENSE.test(comment) ? `${comment}\n` : "";
  let position = 0;
  for (const [start, end, keyword] of [...kept, [source.length, source.length, ""] as const]) {
    if (start > position) edits.push([position, start, separator + keyword]);
    separator = ";\n";
    position = end;
  }
  return edits;
}

/** Makes the whole module run before its part. With `copy`, it also gives the part the value of a variable that stayed there. */
export class WholeModuleDependency extends EsmDependency {
  constructor(
    request: string,
    private readonly copy?: LocalExport,
  ) {
    super({ request, order: -1, range: [0, 0] });
  }

  override get type(): string {
    return "lazy exports";
  }

  override getReferencedExports(): ExportPath[] {
    return this.copy ? [[this.copy.name]] : [];
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    return this.copy ? whileOwnerLives(moduleGraph, [{ owner: this.copy.binding }]) : null;
  }

  render(_source: ReplaceSource, { linker, live, initFragments }: RenderContext): void {
    const { copy } = this;
    linker.evaluate(this);
    if (!copy || !isLive(live, copy.binding)) return;
    const { head, path } = linker.access(this, [copy.name]);
    const declaration = `var ${linker.variableOf(copy)} = ${head}${propertyAccess(path)};\n`;
    initFragments.push(new InitFragment(declaration, InitFragment.STAGE_HARMONY_IMPORTS, 1));
  }
}
