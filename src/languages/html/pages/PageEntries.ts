/**
 * Turns the scripts, stylesheets and linked pages of HTML modules into entry points.
 *
 * The scripts of one page form a chain of `dependOn` in the order in which they run. So they have one runtime, and
 * a module that two of them import is loaded and evaluated once, as it would be without a bundler.
 */
import { posix } from "node:path";
import type { Compilation } from "../../../compiler/Compilation";
import type { EntryOptions, FilenameTemplate, PathData } from "../../../config/types";
import type { Chunk } from "../../../graph/Chunk";
import type { Module } from "../../../graph/Module";
import { BuiltEntryDependency } from "../../../make/EntryDependency";
import type { ModuleFactory } from "../../../make/ModuleFactory";
import { awaitCallback } from "../../../support/callbacks";
import { groupBy } from "../../../support/group-by";
import { makePathsRelative } from "../../../support/paths";
import type { HtmlGenerator } from "../HtmlGenerator";
import { type EntryTag, HtmlEntryDependency, HtmlModule } from "../HtmlModule";
import { pageOptionsOf } from "./generated-pages";
import { isGlobalScript } from "./global-scripts";
import type { Page, PagePlan } from "./PagePlan";

const builtEntryFactory: ModuleFactory = {
  create: ({ dependencies }, callback) =>
    callback(null, { module: (dependencies[0] as BuiltEntryDependency).target }),
};

const RUN_ORDER = ["blocking", "deferred", "async", "never"];

/** Scripts in the order in which they run, and then the other tags. In ES module output no script blocks. */
export function inRunOrder(tags: EntryTag[], isModuleOutput: boolean): EntryTag[] {
  const rank = (tag: EntryTag) =>
    isScript(tag) ? Math.max(RUN_ORDER.indexOf(tag.timing), isModuleOutput ? 1 : 0) : RUN_ORDER.length;
  return tags.toSorted((a, b) => rank(a) - rank(b));
}

export function isScript({ dependency }: EntryTag): boolean {
  return dependency.naming.type.startsWith("script");
}

export class PageEntries {
  /** The entries that need no script: pages, and stylesheets that come as CSS files. */
  readonly withoutScript = new Map<string, "page" | "stylesheet">();
  /** For each entry that a tag made: what its files are to be called, and the entry of its page. */
  private readonly fileNames = new Map<string, { stem: string; filename?: FilenameTemplate }>();
  private readonly compilation: Compilation;
  private readonly modules: HtmlModule[];

  constructor(private readonly plan: PagePlan) {
    this.compilation = plan.compilation;
    this.compilation.dependencyFactories.set(BuiltEntryDependency, builtEntryFactory);
    this.modules = [...this.compilation.modules].filter((module) => module instanceof HtmlModule);
    // Modules were added as they were built, and names must not depend on timing.
    const nameOf = (module: Module) =>
      makePathsRelative(this.compilation.options.context, module.identifier());
    this.modules.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  }

  async add(): Promise<void> {
    const { compilation, modules, plan } = this;
    for (const name of compilation.entries.keys()) this.addPagesOfEntry(name);
    for (const module of modules) {
      for (const dependency of module.dependencies) {
        if (dependency instanceof HtmlEntryDependency && dependency.naming.type === "html")
          await this.addLinkedPage(dependency);
      }
    }
    for (const module of modules) {
      if (extractOf(module) === true && !plan.pages.has(module)) this.addPage(module);
      module.isPage = plan.pages.has(module);
      module.isEntryPage = plan.pages.get(module)?.entryName !== undefined;
      await this.addTagsOf(module);
    }
    separatePageNames([...plan.pages.values()]);
  }

  /** A tag's files are named after its source: `<script src="app.ts">` gives app.js, whatever its entry is called. */
  nameFiles(): void {
    const { chunks, chunkGraph, entrypoints, outputOptions } = this.compilation;
    const hasOwnName = ({ name }: Chunk) =>
      name && !this.fileNames.has(name) && !this.withoutScript.has(name);
    const taken = new Set(
      [...chunks].filter(hasOwnName).flatMap(({ name }) => [`script ${name}`, `style ${name}`]),
    );
    for (const [name, { stem, filename }] of this.fileNames) {
      const chunk = entrypoints.get(name)?.getEntrypointChunk();
      if (!chunk) continue;
      const claim = (kind: string) => {
        const free = firstFree(stem, (candidate) => taken.has(`${kind} ${candidate}`));
        taken.add(`${kind} ${free}`);
        return free;
      };
      if (!this.withoutScript.has(name))
        chunk.filenameTemplate = withStem(filename ?? outputOptions.filename, claim("script"));
      if (chunkGraph.getChunkModulesIterableBySourceType(chunk, "css")) {
        chunk.cssFilenameTemplate = withStem(outputOptions.cssFilename, claim("style"));
      }
    }
  }

  private addPagesOfEntry(name: string): void {
    const { entries, moduleGraph, globalEntry } = this.compilation;
    const { dependencies, includeDependencies, options } = entries.get(name)!;
    const started = dependencies.map((dependency) => moduleGraph.getModule(dependency));
    for (const module of includeDependencies.map((dependency) => moduleGraph.getModule(dependency))) {
      if (module instanceof HtmlModule && module.isGenerated) this.addPage(module, name, true);
    }
    const pages = started.filter((module) => module instanceof HtmlModule).filter(isExtractedAsEntry);
    // A dev server adds its client to every entry.
    const isServed = globalEntry.dependencies.length > 0 || pages.some(({ hot }) => hot);
    for (const module of pages) if (!this.plan.pages.has(module)) this.addPage(module, name, isServed);
    const isDependedOn = [...entries.values()].some((other) => other.options.dependOn?.includes(name));
    const hasOtherUse = isServed || isDependedOn || options.library || this.compilation.outputOptions.library;
    if (pages.length > 0 && pages.length === started.length && !hasOtherUse)
      this.withoutScript.set(name, "page");
  }

  private addPage(module: HtmlModule, entryName?: string, loadsOwnEntry = false): void {
    const isFile = !module.getResource().startsWith("data:");
    const ownName =
      isFile && !module.isGenerated && posix.parse(module.nameForCondition().replaceAll("\\", "/")).name;
    const options = pageOptionsOf(this.compilation, entryName) ?? {};
    this.plan.pages.set(module, {
      module,
      name: ownName || (entryName ?? "index"),
      entryName,
      loadsOwnEntry,
      options,
    });
  }

  private async addLinkedPage(dependency: HtmlEntryDependency): Promise<void> {
    const target = this.compilation.moduleGraph.getModule(dependency);
    if (!(target instanceof HtmlModule) || this.plan.pages.has(target)) return;
    this.addPagesOfEntry(await this.addEntry(dependency, target, {}));
  }

  private async addTagsOf(module: HtmlModule): Promise<void> {
    const { entries, moduleGraph, outputOptions } = this.compilation;
    const page = this.plan.pages.get(module);
    const {
      name: pageEntry,
      filename,
      dependOn,
      runtime,
      library: _library,
      html: _html,
      ...shared
    } = entries.get(page?.entryName ?? "")?.options ?? ({} as EntryOptions);
    const isServed = page?.loadsOwnEntry;
    let previous = isServed ? [pageEntry!] : dependOn;
    const namesByTarget = new Map<Module, string>();
    for (const tag of inRunOrder(module.facts?.entryTags ?? [], outputOptions.module)) {
      const { dependency, timing } = tag;
      const { type, name, page: pageName } = dependency.naming;
      const target = moduleGraph.getModule(dependency);
      if (!target) continue;
      // A preload link is of use only if it names the very file that the page loads.
      const twin = isScript(tag) ? undefined : namesByTarget.get(target);
      if (twin) {
        this.plan.entryNames.set(dependency, twin);
        continue;
      }
      const isGlobal = type === "script" && isGlobalScript(target);
      // An ES module imports what it depends on, so an async one would run the others before their time.
      const joinsChain = isScript(tag) && !isGlobal && !(outputOptions.module && timing === "async");
      const parents = joinsChain ? previous : isServed ? [pageEntry!] : undefined;
      const isCssFile = dependency.isStylesheet && target.type.startsWith("css");
      const ownRuntime = isCssFile || isGlobal ? false : runtime;
      const options = { ...shared, ...(parents ? { dependOn: parents } : { runtime: ownRuntime }) };
      const entryName = await this.addEntry(dependency, target, options);
      namesByTarget.set(target, namesByTarget.get(target) ?? entryName);
      this.fileNames.set(entryName, {
        stem: dependency.chunkName ?? (name || page?.name || pageName),
        filename,
      });
      if (isCssFile && target.getSourceTypes().has("css")) this.withoutScript.set(entryName, "stylesheet");
      if (isGlobal) this.plan.globalScripts.set(entryName, target);
      if (joinsChain && (timing === "blocking" || timing === "deferred")) previous = [entryName];
    }
  }

  private async addEntry(
    dependency: HtmlEntryDependency,
    target: Module,
    options: EntryOptions,
  ): Promise<string> {
    const { compilation } = this;
    const { chunkName, naming, request } = dependency;
    const name = firstFree(chunkName ?? `${naming.page}-${naming.index}`, (candidate) =>
      compilation.entries.has(candidate),
    );
    const entry = new BuiltEntryDependency(
      request.startsWith("data:") ? `inline ${naming.type}` : request,
      target,
    );
    entry.loc = { name };
    this.plan.entryNames.set(dependency, name);
    await awaitCallback<Module>((done) =>
      compilation.addEntry(compilation.options.context, entry, { ...options, name }, done),
    );
    return name;
  }
}

function extractOf(module: HtmlModule): boolean | "inline" | undefined {
  return (module.generator as HtmlGenerator).options?.extract;
}

function isExtractedAsEntry(module: HtmlModule): boolean {
  return (extractOf(module) ?? true) === true;
}

function firstFree(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 1; isTaken(candidate); number++) candidate = name + number;
  return candidate;
}

/** Pages with one file name keep the folders that tell them apart: index and about/index. */
function separatePageNames(pages: Page[]): void {
  for (const namesakes of groupBy(pages, ({ name }) => name).values()) {
    const files = namesakes.filter(
      ({ module }) => !module.getResource().startsWith("data:") && !module.isGenerated,
    );
    if (files.length < 2) continue;
    const folders = files.map(({ module }) => module.nameForCondition().split(/[\\/]/).slice(0, -1));
    let shared = 0;
    while (folders.every((folder) => shared < folder.length && folder[shared] === folders[0][shared]))
      shared++;
    files.forEach((page, index) => (page.name = [...folders[index].slice(shared), page.name].join("/")));
  }
}

/** A template that would give every chunk the same name, such as js/bundle.js, keeps only its folder and ending. */
function withStem(template: FilenameTemplate, stem: string): FilenameTemplate {
  if (typeof template === "function") {
    return (data, info) => {
      const chunk: PathData["chunk"] = Object.create(data.chunk!, { name: { value: stem } });
      return template({ ...data, chunk }, info).replaceAll("[name]", () => stem);
    };
  }
  if (/\[(?:name|id|chunkhash|contenthash)\b/.test(template))
    return template.replaceAll("[name]", () => stem);
  return template.replace(/[^/.?]*(?=[^/?]*(?:\?|$))/, () => stem);
}
