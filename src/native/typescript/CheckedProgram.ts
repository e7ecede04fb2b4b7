import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Foreign } from "../../support/foreign";
import { fingerprint } from "../../support/hash";
import type { Emitted, FileRequest, Problem, ProjectSettings, Report } from "./messages";

const DECLARATION_FILE = /\.d\.[cm]?ts$/;

/** The program of a TypeScript project. It lasts from build to build, and checks again only what an edit affects. */
export class CheckedProgram {
  /** The project's TypeScript, whose types are not ours to import. */
  readonly ts: Foreign;
  private config: Foreign;
  private builder: Foreign;
  /** The program whose resolutions still hold. In a new build, an import that found nothing may find a file. */
  private reusable: Foreign;
  private isStale = true;
  private isChecking = false;
  private readonly parsed = new Map<string, { stamp: string; sourceFile: Foreign }>();
  /** The files that the loader was given, with the text of those that are not as on disk. */
  private readonly loaded = new Map<string, { stamp: string; text: string } | undefined>();

  constructor(private readonly settings: ProjectSettings) {
    this.ts = require(settings.typescript);
  }

  /** Has the next use look at the disk again. */
  refresh(): void {
    const { ts } = this;
    const { configFile, basePath, compilerOptions } = this.settings;
    const { config = {}, error } = ts.readConfigFile(configFile, ts.sys.readFile);
    config.compilerOptions = { ...config.compilerOptions, ...compilerOptions };
    const before = JSON.stringify(this.config?.options);
    this.config = ts.parseJsonConfigFileContent(config, ts.sys, basePath, undefined, configFile);
    if (error) this.config.errors.push(error);
    Object.assign(this.config.options, { suppressOutputPathCheck: true, noEmitOnError: false });
    if (before !== JSON.stringify(this.config.options)) this.parsed.clear();
    for (const [file, given] of this.loaded) {
      if (given && given.stamp !== stampOf(file)) this.loaded.set(file, undefined);
    }
    this.reusable = undefined;
    this.isStale = true;
  }

  get current(): Foreign {
    if (this.isStale) this.rebuild();
    return this.builder.getProgram();
  }

  include({ name, text }: FileRequest): void {
    const file = resolve(name);
    const known = this.current.getSourceFile(file);
    if (!this.loaded.has(file)) this.loaded.set(file, undefined);
    if (known?.text === text) return;
    this.loaded.set(file, { stamp: stampOf(file), text });
    this.parsed.delete(file);
    this.isStale = true;
  }

  /** One file at a time, so that the build's questions are answered in between. */
  checkInBackground(): void {
    if (this.isChecking) return;
    this.isChecking = true;
    const step = () => {
      try {
        this.isChecking = this.checkNextFile();
      } catch {
        // The report meets it again, and fails the build with it.
        this.isChecking = false;
      }
      if (this.isChecking) setImmediate(step);
    };
    setImmediate(step);
  }

  transpile({ name, text }: FileRequest): Emitted {
    const compilerOptions = { ...this.config.options, rootDir: undefined };
    const output = this.ts.transpileModule(text, {
      compilerOptions,
      fileName: name,
      reportDiagnostics: true,
    });
    const problems = output.diagnostics
      .filter(({ file }: Foreign) => file)
      .map((each: Foreign) => this.describe(each));
    return { ...toEmitted(output.outputText, output.sourceMapText), problems };
  }

  emit(file: string): Emitted | undefined {
    const outputs = this.outputsOf(this.current.getSourceFile(resolve(file)), false);
    const textOf = (pattern: RegExp) => outputs.find(([name]) => pattern.test(name))?.[1];
    const code = textOf(/\.[cm]?jsx?$/);
    return code === undefined ? undefined : toEmitted(code, textOf(/\.[cm]?jsx?\.map$/));
  }

  report(bundled: string[]): Report {
    const stillBundled = new Set(bundled.map((file) => resolve(file)));
    for (const file of this.loaded.keys()) {
      if (!stillBundled.has(file)) this.isStale = this.loaded.delete(file) || this.isStale;
    }
    while (this.checkNextFile());
    const program = this.current;
    const sourceFiles: Foreign[] = program.getSourceFiles().filter((file: Foreign) => !this.isStandard(file));
    const diagnostics = [
      ...this.config.errors,
      ...program.getOptionsDiagnostics(),
      ...program.getGlobalDiagnostics(),
      ...sourceFiles.flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...this.builder.getSemanticDiagnostics(file),
      ]),
    ];
    const { declaration, composite } = this.config.options;
    const own = sourceFiles.filter((file) => !program.isSourceFileFromExternalLibrary(file));
    return {
      problems: diagnostics.map((each) => this.describe(each)),
      declarations: declaration || composite ? own.flatMap((file) => this.outputsOf(file, true)) : [],
      files: sourceFiles.map(({ fileName }) => resolve(fileName)),
    };
  }

  private rebuild(): void {
    const { ts, config } = this;
    const host = ts.createCompilerHost(config.options);
    host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
    host.getCurrentDirectory = () => this.settings.basePath;
    host.getSourceFile = (file: string, parseOptions: Foreign) => this.parse(file, parseOptions);
    // Like the real loader, and unlike tsc, this goes by the importer's format, not by the form of each import.
    const cache = ts.createModuleResolutionCache(
      this.settings.basePath,
      host.getCanonicalFileName,
      config.options,
    );
    host.getModuleResolutionCache = () => cache;
    host.resolveModuleNames = (names: string[], importer: string, ...rest: Foreign[]) => {
      const [, reference, , sourceFile] = rest;
      const mode = sourceFile?.impliedNodeFormat;
      return names.map(
        (name) =>
          ts.resolveModuleName(name, importer, config.options, host, cache, reference, mode).resolvedModule,
      );
    };
    const listed: string[] = config.fileNames.filter(
      (file: string) => !this.settings.onlyCompileBundledFiles || DECLARATION_FILE.test(file),
    );
    const roots = [...new Set([...listed.map((file) => resolve(file)), ...this.loaded.keys()])];
    const program = ts.createProgram(roots, config.options, host, this.reusable);
    this.reusable = program;
    this.builder = ts.createSemanticDiagnosticsBuilderProgram(program, host, this.builder);
    this.isStale = false;
  }

  private parse(name: string, parseOptions: Foreign): Foreign {
    const file = resolve(name);
    const given = this.loaded.get(file);
    const stamp = `${stampOf(file)} ${parseOptions.impliedNodeFormat} ${Boolean(given)}`;
    if (this.parsed.get(file)?.stamp !== stamp) {
      const text = given?.text ?? this.ts.sys.readFile(file);
      if (text === undefined) return undefined;
      const sourceFile = this.ts.createSourceFile(name, text, parseOptions);
      sourceFile.version = fingerprint(text);
      this.parsed.set(file, { stamp, sourceFile });
    }
    return this.parsed.get(file)!.sourceFile;
  }

  private checkNextFile(): boolean {
    if (this.isStale) this.rebuild();
    return Boolean(
      this.builder.getSemanticDiagnosticsOfNextAffectedFile(undefined, (file: Foreign) =>
        this.isStandard(file),
      ),
    );
  }

  /** TypeScript's own `lib` files take a second to check. A clash with one of them is also reported on the other side. */
  private isStandard(sourceFile: Foreign): boolean {
    return this.builder.getProgram().isSourceFileDefaultLibrary(sourceFile);
  }

  private outputsOf(sourceFile: Foreign, onlyDeclarations: boolean): [file: string, text: string][] {
    const outputs: [string, string][] = [];
    const write = (file: string, text: string) => outputs.push([resolve(this.settings.basePath, file), text]);
    if (sourceFile) this.current.emit(sourceFile, write, undefined, onlyDeclarations);
    return outputs;
  }

  private describe({ code, messageText, category, file, start, length = 0 }: Foreign): Problem {
    const { ts } = this;
    const positionAt = (offset: number): [number, number] => {
      const { line, character } = file.getLineAndCharacterOfPosition(offset);
      return [line + 1, character + 1];
    };
    const place = file &&
      start !== undefined && { start: positionAt(start), end: positionAt(start + length) };
    return {
      code,
      text: ts.flattenDiagnosticMessageText(messageText, "\n"),
      isError: category === ts.DiagnosticCategory.Error,
      file: file && resolve(file.fileName),
      ...place,
    };
  }
}

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size}`;
}

function toEmitted(code: string, map: string | undefined): Emitted {
  return { code: code.replace(/^\/\/# sourceMappingURL=.*\s*$(?![^])/m, ""), map: map && JSON.parse(map) };
}
