/**
 * What the stages after make found for each module, kept for the modules that an edit cannot have affected.
 *
 * Without tree shaking, all that is known of a module follows from its own build and from the modules that it imports:
 * their exports, their side effects, their ids. So a change spreads up through the importers. It stops at once if a
 * rebuilt module has the outline that it had.
 */
import type { Compilation } from "../compiler/Compilation";
import type { Dependency } from "../graph/Dependency";
import type { ExportsInfo } from "../graph/ExportsInfo";
import type { BuildInfo, CodeGenerationResult, Module } from "../graph/Module";
import type { KeptBuild } from "./KeptBuild";

/** An import that was routed around side-effect-free modules. */
export interface Redirect {
  dependency: Dependency;
  module: Module;
  ids: readonly string[];
}

/** Each member belongs to one stage, which fills it in when it finds it empty. */
export class StageResults {
  exportsInfo?: ExportsInfo;
  hasSoundImports?: boolean;
  redirects?: Redirect[];
  lexicalDeclarers?: Module[];
  neededModules?: Module[];
  code?: CodeGenerationResult;
  /** Those of `code`, with all that they imply. */
  runtimeRequirements?: Set<string>;
  /** The module's hash while it has this `code`. */
  hash?: string;
}

/** What importers may depend on besides the outline, in the order in which a compilation settles it. */
type Aspect = "resolvedTargets" | "ambiguousExports" | "sideEffects" | "mirroredExports" | "targets" | "id";

export class ModuleRecord implements Record<Aspect, unknown> {
  results = new StageResults();
  /** The build of the module that the results were found for. */
  build?: BuildInfo;
  /** The outline of that build, taken just before another replaced it. */
  outline?: string;
  resolvedTargets: unknown;
  ambiguousExports: unknown;
  sideEffects: unknown;
  mirroredExports: unknown;
  targets: unknown;
  id: unknown;
}

const outlineOf = (module: Module) => (require("./outline") as typeof import("./outline")).outlineOf(module);

export function noteOutline(record: ModuleRecord, module: Module): void {
  if (record.build === module.buildInfo) record.outline = outlineOf(module);
}

export class ModuleRecords {
  private readonly records = new Map<Module, ModuleRecord>();

  constructor(
    private readonly compilation: Compilation,
    kept: KeptBuild,
  ) {
    for (const module of compilation.modules) {
      this.records.set(module, kept.records.get(module) ?? new ModuleRecord());
    }
    kept.records = this.records;
    this.review("resolvedTargets", (module) => this.checksumOfTargets(module));
  }

  /** Undefined for a module that a plugin has added or rebuilt since the last review. */
  resultsOf(module: Module): StageResults | undefined {
    const record = this.records.get(module);
    return record?.build === module.buildInfo ? record?.results : undefined;
  }

  /** The results that go with this very code. */
  resultsWith(module: Module, code: CodeGenerationResult | undefined): StageResults | undefined {
    const results = code && this.resultsOf(module);
    return results?.code === code ? results : undefined;
  }

  /** Forgets the results of the modules of which `describe` says something new, and of all that import them. */
  review(aspect: Aspect, describe: (module: Module) => unknown): void {
    const { moduleGraph } = this.compilation;
    const affected = new Set<Module>();
    this.records.forEach((record, module) => {
      const state = describe(module);
      if (record[aspect] !== state && record[aspect] !== undefined) affected.add(module);
      record[aspect] = state;
      if (record.build === module.buildInfo) return;
      if (record.outline === undefined || record.outline !== outlineOf(module)) affected.add(module);
      record.results = new StageResults();
      record.build = module.buildInfo;
      record.outline = undefined;
    });
    for (const module of affected) {
      const record = this.records.get(module);
      if (record) record.results = new StageResults();
      for (const { originModule } of moduleGraph.getIncomingConnections(module)) {
        if (originModule) affected.add(originModule);
      }
    }
  }

  /** Plugins may move edges at any time. */
  reviewTargets(): void {
    this.review("targets", (module) => this.checksumOfTargets(module));
  }

  /** A sum, since the edges of a barrel come in no fixed order. */
  private checksumOfTargets(module: Module): number {
    let sum = 0;
    for (const { module: target } of this.compilation.moduleGraph.getOutgoingConnections(module)) {
      sum += Math.imul(target.debugId, target.debugId ^ 0x5bd1e995) >>> 0;
    }
    return sum;
  }
}

/** A plugin's dependency or template may read anything, so what comes of it is never kept. */
export function hasOnlyOwnDependencies(module: Module): boolean {
  return module.blocks.length === 0 && !module.presentationalDependencies && module.dependencies.every(isOwn);
}

export function isOwn(dependency: Dependency): boolean {
  return "render" in dependency;
}
