import type { Compilation } from "../../compiler/Compilation";
import { LineIndex } from "../../diagnostics/location";
import type { Chunk } from "../../graph/Chunk";
import type { Dependency } from "../../graph/Dependency";
import { type ExportInfo, UsageState } from "../../graph/ExportInfo";
import type { Module } from "../../graph/Module";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { followExport } from "../../languages/javascript/link/imports";
import { wholeModuleOf } from "../../languages/javascript/link/module-facts";
import { ALL_NAMES, unaskedExportsOf } from "../../make/Barrel";
import { concatenationBailoutOf } from "../../optimize/concatenate/find-groups";
import { findChunksOfParts } from "../../optimize/lazy-exports/move-lazy-exports";
import { PositionFinder } from "../../stats/PositionFinder";
import { compareModulesByIdentifier } from "../../support/compare";
import type { Bundle, BundleModule, Import } from "../answer/bundle";
import { PackageList } from "./PackageList";

const LONGEST_EXCERPT = 80;

/** The module graph as it is once chunks are settled, and before scope hoisting merges modules. */
export class GraphSnapshot {
  readonly indices: Map<Module, number>;
  readonly modulesByChunk = new Map<Chunk, Module[]>();
  /** The pieces of each module that moved to lazy chunks. They are described as the module itself. */
  private readonly partsByModule = new Map<Module, Module[]>();
  readonly data: Omit<Bundle, "files">;

  constructor(private readonly compilation: Compilation) {
    const { chunkGraph, options, name = "" } = compilation;
    const modules = [...compilation.modules].sort(compareModulesByIdentifier);
    this.indices = new Map(modules.map((module, index) => [module, index]));
    for (const chunk of compilation.chunks) {
      this.modulesByChunk.set(chunk, [...chunkGraph.getChunkModules(chunk)]);
    }
    for (const [part, chunks] of findChunksOfParts(compilation)) this.addPart(part, chunks);
    const packages = new PackageList(compilation);
    this.data = {
      name,
      modules: modules.map((module) => ({ ...this.describe(module), package: packages.ownerOf(module) })),
      packages: packages.all,
      entries: this.listEntries(),
      isTreeShaken: Boolean(options.optimization.usedExports),
    };
  }

  /** To be called once modules are concatenated. */
  addConcatenationBailouts(): void {
    for (const [module, index] of this.indices) {
      this.data.modules[index].concatenationBailout = concatenationBailoutOf(
        this.compilation.moduleGraph,
        module,
      );
    }
  }

  private addPart(part: Module, chunks: Set<Chunk>): void {
    const whole = wholeModuleOf(part);
    if (chunks.size > 0) this.partsByModule.set(whole, [...(this.partsByModule.get(whole) ?? []), part]);
    for (const chunk of chunks) {
      const modules = this.modulesByChunk.get(chunk)!;
      if (!modules.includes(whole)) modules.push(whole);
    }
  }

  private listEntries(): Bundle["entries"] {
    const { entries, globalEntry, moduleGraph } = this.compilation;
    return [...entries].flatMap(([name, entry]) =>
      [entry, globalEntry]
        .flatMap(({ dependencies, includeDependencies }) => [...dependencies, ...includeDependencies])
        .flatMap((dependency) => this.indices.get(moduleGraph.getModule(dependency)!) ?? [])
        .map((module) => ({ name, module })),
    );
  }

  private describe(module: Module): BundleModule {
    const { chunkGraph, moduleGraph, requestShortener, inputFileSystem } = this.compilation;
    const positions = new PositionFinder(module, inputFileSystem);
    const provided = moduleGraph.getProvidedExports(module);
    const added = moduleGraph.getExportsInfo(module).sharedVariables?.map(({ name }) => name) ?? [];
    const unasked = unaskedExportsOf(module);
    const isKnown = Array.isArray(provided) && !unasked.includes(ALL_NAMES);
    const exports = isKnown
      ? [...provided.filter((name) => !added.includes(name)), ...(unasked as string[])]
      : undefined;
    const exportsThat = (test: (info: ExportInfo) => boolean) =>
      unlessEmpty(exports?.filter((name) => test(moduleGraph.getReadOnlyExportInfo(module, name))));
    const isUsed = (info: ExportInfo) => info.getUsed(undefined) !== UsageState.Unused;
    const mangles = this.compilation.options.optimization.mangleExports !== false;
    const readable = module.readableIdentifier(requestShortener);
    const { resource } = module as { resource?: string };
    return {
      name: resource ? requestShortener.shorten(resource) : readable.slice(readable.lastIndexOf("!") + 1),
      isIncluded: chunkGraph.getNumberOfModuleChunks(module) > 0 || this.partsByModule.has(module),
      format: formatOf(module),
      exports,
      unusedExports: exportsThat((info) => !info.movedTo && !isUsed(info)),
      movedExports: exportsThat((info) => info.movedTo !== undefined),
      unmovedExports: exportsThat((info) => info.whyNotMoved !== undefined)?.map((name) => [
        name,
        moduleGraph.getReadOnlyExportInfo(module, name).whyNotMoved!,
      ]),
      unmangledExports: exportsThat(
        (info) =>
          mangles && isUsed(info) && !info.canMangle && info.name.length > 2 && info.name !== "__esModule",
      ),
      inlinedExports: exportsThat((info) => info.inlinedBy !== undefined),
      reexports: this.listReexports(module, exports ?? []),
      sideEffect: findSideEffect(module, positions),
      imports: this.listImports(module, positions),
    };
  }

  private listReexports(module: Module, exports: string[]): BundleModule["reexports"] {
    const reexports: BundleModule["reexports"] = [];
    for (const name of exports) {
      const source = followExport(this.compilation.moduleGraph, { module, ids: [name], strict: false });
      const index = source && this.indices.get(source.module);
      if (index !== undefined && source!.ids.length > 0) reexports.push([name, index, source!.ids[0]]);
    }
    return unlessEmpty(reexports);
  }

  private listImports(module: Module, positions: PositionFinder): Import[] {
    const { moduleGraph } = this.compilation;
    const imports = new Map<Module, Import>();
    /** A name that is used far down a file is still imported at its top. */
    const linesByRequest = new Map<string, number | undefined>();
    const origins = [module, ...(this.partsByModule.get(module) ?? [])];
    const connections = origins.flatMap((origin) => [...moduleGraph.getOutgoingConnections(origin)]);
    for (const connection of connections.sort(compareBySourceOffset)) {
      const { dependency } = connection;
      const target = wholeModuleOf(connection.module);
      const index = this.indices.get(target);
      if (!dependency || connection.weak || index === undefined || target === module) continue;
      const lineOfUse = () => positions.find(dependency.loc)?.location.start.line;
      const { userRequest: request = "" } = dependency as { userRequest?: string };
      if (!linesByRequest.has(request)) linesByRequest.set(request, lineOfUse());
      const isLazy = Boolean(moduleGraph.getParentBlock(dependency)?.parent);
      const edge = imports.get(target) ?? {
        module: index,
        line: linesByRequest.get(request),
        request,
        isLazy,
        isActive: false,
        uses: [],
      };
      imports.set(target, edge);
      edge.isLazy &&= isLazy;
      if (!connection.isActive(undefined)) continue;
      edge.isActive = true;
      this.addUses(edge, dependency, lineOfUse);
    }
    return [...imports.values()];
  }

  private addUses(edge: Import, dependency: Dependency, lineOfUse: () => number | undefined): void {
    for (const reference of this.compilation.getDependencyReferencedExports(dependency, undefined)) {
      const [name] = "name" in reference ? reference.name : reference;
      if (name === undefined) edge.escape ??= { line: lineOfUse(), by: escapeKindOf(dependency) };
      else if (!edge.uses.some(([used]) => used === name)) edge.uses.push([name, lineOfUse()]);
    }
  }
}

/** The report holds every module as JSON, which leaves out what is undefined. */
function unlessEmpty<T>(list: T[] | undefined): T[] | undefined {
  return list?.length ? list : undefined;
}

function compareBySourceOffset(a: ModuleGraphConnection, b: ModuleGraphConnection): number {
  return (a.dependency?.range?.[0] ?? 0) - (b.dependency?.range?.[0] ?? 0);
}

function escapeKindOf({ type, category }: Dependency): NonNullable<Import["escape"]>["by"] {
  if (type.startsWith("import()")) return "import()";
  return category === "esm" ? "namespace" : "require";
}

function formatOf(module: Module): BundleModule["format"] {
  if (module.type === "json") return "json";
  if (!module.type.startsWith("javascript/") || !("resource" in module)) return "other";
  return module.buildMeta?.exportsType === "namespace" ? "esm" : "commonjs";
}

function findSideEffect(module: Module, positions: PositionFinder): BundleModule["sideEffect"] {
  const range = module.buildInfo?.firstSideEffect;
  const text = module.originalSource()?.source().toString();
  if (!range || text === undefined || module.factoryMeta?.sideEffectFree) return undefined;
  const { location } = positions.find(new LineIndex(text).locate(range))!;
  const statement = text
    .slice(range[0], Math.min(range[1], range[0] + 4 * LONGEST_EXCERPT))
    .replace(/\s+/g, " ");
  const code = statement.length > LONGEST_EXCERPT ? `${statement.slice(0, LONGEST_EXCERPT)}…` : statement;
  return { line: location.start.line, code };
}
