import { dirname } from "node:path";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Module } from "../../graph/Module";
import { innerModulesOf } from "../../languages/javascript/link/module-facts";
import type { LoaderContext } from "../../make/loaders/LoaderContext";
import { prepareForNativeResults } from "../../make/loaders/threads/route-loaders";
import type { ProjectThread } from "./ProjectThread";
import { findConfigFile, type LoaderOptions, type Project, readProject } from "./read-project";

/** After the minifier, which so runs beside the check, and before the plugins that list or compress assets. */
const REPORT_STAGE = 999;

const instancesByCompiler = new WeakMap<Compiler, Map<string, LoaderInstance>>();

/** All uses of ts-loader with the same options, in all builds of a compiler and its children. */
export class LoaderInstance {
  private configFile?: string;
  private projects = new WeakMap<Compilation, Promise<Project | string>>();
  private thread?: ProjectThread;
  private isTapped = false;
  /** The file of each module that the type check is to cover, by its identifier. */
  private readonly checked = new Map<string, string>();

  static of(context: LoaderContext): LoaderInstance {
    const options: LoaderOptions = context.getOptions();
    const { root } = context._compiler;
    if (!instancesByCompiler.has(root)) instancesByCompiler.set(root, new Map());
    const instances = instancesByCompiler.get(root)!;
    const spell = (_: string, value: unknown) =>
      typeof value === "function" || value instanceof RegExp ? String(value) : value;
    const key = JSON.stringify([context.loaders[context.loaderIndex].path, options], spell);
    if (!instances.has(key)) instances.set(key, new LoaderInstance(root, options));
    return instances.get(key)!;
  }

  private constructor(
    private readonly compiler: Compiler,
    private readonly options: LoaderOptions,
  ) {}

  /** Read once in each build, since the tsconfig.json may change. */
  projectFor(context: LoaderContext): Promise<Project | string> {
    const compilation = outermostOf(context._compilation);
    if (!this.projects.has(compilation)) {
      prepareForNativeResults(context);
      this.configFile ??= findConfigFile(dirname(context.resourcePath), this.options);
      const reading = readProject(context, this.options, this.configFile).then((project) => {
        // The real loader takes over, and does its own check.
        if (typeof project === "string") this.checked.clear();
        return project;
      });
      this.projects.set(compilation, reading);
    }
    return this.projects.get(compilation)!;
  }

  threadFor(project: Project): ProjectThread {
    if (!this.thread) {
      const { ProjectThread } = require("./ProjectThread") as typeof import("./ProjectThread");
      this.thread = new ProjectThread(project);
      this.compiler.hooks.shutdown.tap("ts-loader", () => this.thread!.stop());
    }
    this.thread.project = project;
    return this.thread;
  }

  /** Has every build from this one on report the type check, even one in which the loader does not run. */
  checkTypesOf(context: LoaderContext): void {
    this.checked.set(context._module.identifier(), context.resourcePath);
    context._module.buildInfo!.isTypeChecked = true;
    if (this.isTapped) return;
    this.isTapped = true;
    this.reportIn(outermostOf(context._compilation));
    this.compiler.hooks.thisCompilation.tap("ts-loader", (compilation) => {
      // A failure shows when the report is asked for.
      if (this.checked.size > 0) this.thread!.open(compilation).catch(() => {});
      this.reportIn(compilation);
    });
  }

  private reportIn(compilation: Compilation): void {
    compilation.hooks.processAssets.tapPromise({ name: "ts-loader", stage: REPORT_STAGE }, async () => {
      const modules = new Map<string, Module>();
      for (const module of modulesOf(compilation)) {
        const file = this.checked.get(module.identifier());
        if (file) modules.set(file, module);
      }
      if (modules.size > 0) await this.thread!.report(compilation, modules);
    });
  }
}

export function outermostOf(compilation: Compilation): Compilation {
  const { parentCompilation } = compilation.compiler;
  return parentCompilation ? outermostOf(parentCompilation) : compilation;
}

function modulesOf({ modules, children }: Compilation): Module[] {
  // Scope hoisting puts one module in the place of several.
  const own = [...modules].flatMap(innerModulesOf);
  return [...children.flatMap(modulesOf), ...own];
}
