import { join, relative } from "node:path";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import { typescriptProblem } from "../../diagnostics/catalogue/typescript";
import { toError, type WebpackError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { globToRegExp } from "../../support/glob";
import { beginThreadWork } from "../../support/pending-work";
import { Thread } from "../../workers/Thread";
import type * as tasks from "./in-thread";
import type { Problem, ProjectSettings } from "./messages";
import type { Project } from "./read-project";

type Tasks = typeof tasks;

const TASKS_FILE = join(__dirname, "in-thread.js");

/** The main thread's side of the thread that runs a project's own TypeScript. It starts with its first task. */
export class ProjectThread {
  private thread?: Thread;
  private openedFor?: Compilation;

  constructor(public project: Project) {}

  /** `compilation` is the outermost one. */
  async run<Name extends keyof Tasks>(
    compilation: Compilation,
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<ReturnType<Tasks[Name]>> {
    if (this.openedFor === compilation && this.thread!.isDead) {
      throw new Error("TypeScript's thread has ended. If it ran out of memory, raise --max-old-space-size.");
    }
    const [, output] = await Promise.all([
      this.open(compilation),
      this.thread!.run({ file: TASKS_FILE, name }, input),
    ]);
    return output as ReturnType<Tasks[Name]>;
  }

  /** Has the thread look at the files as they are now, and start to check them if it is to. */
  async open(compilation: Compilation): Promise<void> {
    if (this.openedFor === compilation) return;
    this.openedFor = compilation;
    if (!this.thread || this.thread.isDead) this.thread = new Thread([]);
    const { typescript, configFile, tsconfig, loaderOptions, checksTypes } = this.project;
    const settings: ProjectSettings = {
      typescript,
      configFile,
      basePath: loaderOptions.context ?? tsconfig.folder!,
      compilerOptions: loaderOptions.compilerOptions ?? {},
      onlyCompileBundledFiles: loaderOptions.onlyCompileBundledFiles === true,
    };
    await this.thread.run({ file: TASKS_FILE, name: "open" }, { settings, checks: checksTypes });
  }

  stop(): void {
    // The thread ends instead of answering.
    if (this.thread && !this.thread.isDead)
      this.thread.run({ file: TASKS_FILE, name: "stop" }, null).catch(() => {});
  }

  /** Waits for the type check, and adds its errors and declaration files. `modules` are the loader's, by file. */
  async report(compilation: Compilation, modules: Map<string, Module>): Promise<void> {
    const endWork = beginThreadWork(() => "TypeScript's type check");
    const { problems, declarations, files } = await this.run(compilation, "report", [
      ...modules.keys(),
    ]).finally(endWork);
    for (const file of [...files, ...this.project.tsconfig.files]) compilation.fileDependencies.add(file);
    for (const problem of problems.filter((each) => this.isReported(each))) {
      const error = this.toError(problem, modules.get(problem.file ?? ""));
      (problem.isError ? compilation.errors : compilation.warnings).push(error);
    }
    for (const [file, text] of declarations) {
      const name = relative(compilation.compiler.outputPath, file).replaceAll("\\", "/");
      if (!compilation.getAsset(name)) compilation.emitAsset(name, new RawSource(text));
    }
  }

  isReported({ code, file }: Problem): boolean {
    const { loaderOptions, tsconfig } = this.project;
    const { ignoreDiagnostics = [], reportFiles = [], context = tsconfig.folder! } = loaderOptions;
    if (ignoreDiagnostics.map(Number).includes(code)) return false;
    if (!file || reportFiles.length === 0) return true;
    const name = relative(context, file).replaceAll("\\", "/");
    const matches = (glob: string) =>
      globToRegExp(glob.replace(/^!?(?:\.\/)?/, ""), { dot: false }).test(name);
    const wanted = reportFiles.filter((glob) => !glob.startsWith("!"));
    const unwanted = reportFiles.filter((glob) => glob.startsWith("!"));
    return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
  }

  toError({ code, text, isError, file, start, end }: Problem, module: Module | undefined): WebpackError {
    const place = file && start ? `${file}(${start})` : undefined;
    // As with the real loader, the columns of `loc` count from 1.
    const [from, to] = [start, end].map((position) => position && { line: position[0], column: position[1] });
    const origin = { module, file: file ?? this.project.configFile, loc: from && { start: from, end: to } };
    return toError(typescriptProblem(isError ? "ERROR" : "WARNING", place, code, text), origin);
  }
}
