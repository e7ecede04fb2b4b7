import type { Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import {
  type CodeGenerationContext,
  type CodeGenerationResult,
  Module,
  type NeedBuildContext,
} from "../../graph/Module";
import { Template } from "../../render/Template";
import { type Callback, awaitCallback, settle } from "../../support/callbacks";
import { compareStrings } from "../../support/compare";
import type { InputFileSystem } from "../../support/file-system";
import type { LazySet } from "../../support/LazySet";
import { contextify, type RequestShortener } from "../../support/paths";
import { toSourceUrl, sourceOfGenerated } from "../module-source";
import { addInputsTo, isStale } from "../staleness";
import type { ContextElementDependency } from "./ContextElementDependency";
import { globFolders } from "./find-glob-elements";
import { generateContext } from "./generate-context";
import { type ContextModuleOptions, type ElementFinder, describeOptions } from "./options";

const CODE_SIZE = 160;

/** A function from a request to one of the modules of a folder, as `require.context` gives. */
export class ContextModule extends Module {
  options: ContextModuleOptions;
  private isInvalidated = false;
  private generated?: Source;

  constructor(
    public resolveDependencies: ElementFinder,
    options: ContextModuleOptions,
  ) {
    super(
      "javascript/dynamic",
      typeof options.resource === "string" ? options.resource : null,
      options.layer,
    );
    // What the factory's hooks add, such as the importer's dependencies, must not outlive the compilation.
    const { dependencies: _, ...kept } = options as ContextModuleOptions & { dependencies?: unknown };
    this.options = kept;
    this.resolveOptions = options.resolveOptions;
  }

  override identifier(): string {
    const { category, layer } = this.options;
    return [...this.describe((request) => request), category, layer].filter(Boolean).join("|");
  }

  override readableIdentifier(shortener: RequestShortener): string {
    const [place, ...words] = this.describe((request) => shortener.shorten(request));
    // In the name of a source, a `?` of the pattern would start a query.
    const options = words
      .filter((word) => word !== "recursive" && !word.endsWith(": "))
      .map((word) => word.replace(/(?!^)\?/g, "%3F"));
    return [this.options.resource ? place.replace(/\/?$/, "/") : place, ...options].join(" ");
  }

  override libIdent({ context }: { context: string }): string {
    const name = this.describe((request) => contextify(context, request)).join(" ");
    return this.layer ? `(${this.layer})/${name}` : name;
  }

  private describe(shorten: (request: string) => string): string[] {
    const { resource, resourceQuery, resourceFragment, addon } = this.options;
    const places = resource ? [resource].flat().map(shorten) : ["(ignored)"];
    const parts = [...places, resourceQuery, resourceFragment, addon && shorten(addon)];
    return [
      ...parts.filter((part) => part !== undefined && part !== ""),
      ...describeOptions(this.options),
    ] as string[];
  }

  override updateCacheModule(module: Module): void {
    super.updateCacheModule(module);
    this.resolveDependencies = (module as ContextModule).resolveDependencies;
    this.options = (module as ContextModule).options;
  }

  override invalidateBuild(): void {
    this.isInvalidated = true;
  }

  override needBuild(context: NeedBuildContext, callback: Callback<boolean>): void {
    settle(Promise.resolve(this.isInvalidated || isStale(this, context)), callback);
  }

  override build(...[, compilation, , fs, callback]: Parameters<Module["build"]>): void {
    settle(this.collect(compilation, fs), callback);
  }

  private async collect(compilation: Compilation, fs: InputFileSystem): Promise<void> {
    const startTime = Date.now();
    const { resource, regExp, glob, addon = "" } = this.options;
    const contextDependencies = resource && regExp ? [resource].flat() : [];
    if (glob) contextDependencies.push(...globFolders(glob, resource as string));
    this.isInvalidated = false;
    this.clearDependenciesAndBlocks();
    this.buildMeta = { exportsType: "default", defaultObject: "redirect-warn" };
    this.buildInfo = { cacheable: true, contextDependencies };

    const elements = await awaitCallback<ContextElementDependency[]>((done) =>
      this.resolveDependencies(fs, this.options, done),
    );
    const folder = this.options.request?.replace(/^.*!|\/?([?#].*)?$/g, "");
    for (const element of elements ?? []) {
      element.loc = { name: element.userRequest };
      if (folder && element.request.startsWith("./"))
        element.originalRequest = folder + element.request.slice(1);
      element.request = addon + element.request;
    }
    this.place((elements ?? []).sort((a, b) => compareStrings(a.userRequest, b.userRequest)));
    const { cache, snapshot } = compilation.options;
    if (!cache) return;
    const { fileSystemInfo } = compilation;
    this.buildInfo.snapshot = await fileSystemInfo.takeSnapshot(
      startTime,
      [],
      contextDependencies,
      [],
      snapshot.contextModule,
    );
  }

  private place(elements: ContextElementDependency[]): void {
    const { mode, chunkName, groupOptions } = this.options;
    const addBlock = (name: string | null | undefined, members: ContextElementDependency[]) => {
      const block = new AsyncDependenciesBlock(
        { ...groupOptions, name },
        members[0].loc,
        members[0].userRequest,
      );
      block.dependencies = members;
      this.addBlock(block);
    };
    if (mode === "lazy") {
      const pattern =
        chunkName && (/\[(?:index|request)\]/.test(chunkName) ? chunkName : `${chunkName}[index]`);
      elements.forEach((element, index) => {
        const name = pattern
          ?.replaceAll("[index]", `${index}`)
          .replaceAll("[request]", Template.toPath(element.userRequest));
        addBlock(name, [element]);
      });
    } else if (mode === "lazy-once") {
      if (elements.length > 0) addBlock(chunkName, elements);
    } else {
      for (const element of elements) element.weak = mode.endsWith("weak");
      this.dependencies = elements;
    }
  }

  override addCacheDependencies(
    ...sets: [LazySet<string>, LazySet<string>, LazySet<string>, LazySet<string>]
  ): void {
    addInputsTo(this, ...sets);
  }

  override size(): number {
    const elements = this.getAllDependencies() as ContextElementDependency[];
    return elements.reduce((size, element) => size + element.userRequest.length + 5, CODE_SIZE);
  }

  override codeGeneration(context: CodeGenerationContext): CodeGenerationResult {
    const { code, runtimeRequirements } = generateContext(this, context);
    if (this.generated?.source() !== code) {
      const name = toSourceUrl(context.runtimeTemplate.compilation.options.context, this.identifier());
      this.generated = sourceOfGenerated(this, code, name);
    }
    return { sources: new Map([["javascript", this.generated!]]), runtimeRequirements };
  }
}
