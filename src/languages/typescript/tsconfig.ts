/** Finds the `compilerOptions` that apply to a file. `paths` is the resolver's business. */
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { invalidTsconfig } from "../../diagnostics/catalogue/typescript";
import { checkedText } from "../../diagnostics/checked-text";
import { type Diagnostic, type WebpackError, toError } from "../../diagnostics/WebpackError";
import { type InputFileSystem, readFile } from "../../support/file-system";
import { decodeJsonWithComments } from "../../support/decode-text";
import { isRelativeRequest } from "../../support/paths";
import { perCompilation } from "../../support/per-compilation";

export interface CompilerOptions {
  jsx?: string;
  jsxImportSource?: string;
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  reactNamespace?: string;
  target?: string;
  module?: string;
  moduleDetection?: string;
  strict?: boolean;
  alwaysStrict?: boolean;
  strictNullChecks?: boolean;
  esModuleInterop?: boolean;
  isolatedModules?: boolean;
  preserveValueImports?: boolean;
  importsNotUsedAsValues?: string;
  types?: string[];
  sourceMap?: boolean;
  removeComments?: boolean;
  noEmit?: boolean;
  plugins?: { transform?: string }[];
  useDefineForClassFields?: boolean;
  verbatimModuleSyntax?: boolean;
  experimentalDecorators?: boolean;
  emitDecoratorMetadata?: boolean;
}

/** The lists that say which files belong to the project, as absolute paths and globs. */
export type ProjectSources = Partial<Record<"files" | "include" | "exclude", string[]>>;

export interface Tsconfig {
  options: CompilerOptions;
  /** Where the tsconfig.json is, if there is one. */
  folder?: string;
  sources?: ProjectSources;
  /** The files that were read, and those that were looked for and do not exist. */
  files: string[];
  missing: string[];
  /** Returned and not thrown, so that the files are watched for the fix. */
  problem?: Diagnostic;
}

const configsByFolder = perCompilation(() => new Map<string, Promise<Tsconfig>>());

export function findTsconfig(compilation: Compilation, folder: string): Promise<Tsconfig> {
  const known = configsByFolder(compilation);
  if (!known.has(folder)) known.set(folder, lookIn(compilation, folder));
  return known.get(folder)!;
}

async function lookIn(compilation: Compilation, folder: string): Promise<Tsconfig> {
  const { context, resolve: resolveOptions } = compilation.options;
  const { tsconfig } = resolveOptions;
  const configured = typeof tsconfig === "object" ? tsconfig.configFile : tsconfig;
  const file = typeof configured === "string" ? resolve(context, configured) : join(folder, "tsconfig.json");
  const own = await readTsconfig(compilation, file);
  if (own.folder || own.problem || dirname(folder) === folder) return own;
  const above = await findTsconfig(compilation, dirname(folder));
  return { ...above, missing: [...own.missing, ...above.missing] };
}

export async function readTsconfig(
  compilation: Compilation,
  file: string,
  { takesReferences = true } = {},
): Promise<Tsconfig> {
  const reader = new TsconfigReader(
    compilation.compiler,
    compilation.inputFileSystem,
    compilation.options.context,
    takesReferences,
  );
  const { files, missing, sources } = reader;
  try {
    const options = await reader.read(file, []);
    return { options: options ?? {}, folder: options && dirname(file), sources, files, missing };
  } catch (error) {
    return { options: {}, files, missing, problem: (error as WebpackError).diagnostic };
  }
}

interface TsconfigFile {
  extends?: string | string[];
  compilerOptions?: CompilerOptions;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references?: { path: string }[];
}

class TsconfigReader {
  readonly files: string[] = [];
  readonly missing: string[] = [];
  readonly sources: ProjectSources = {};

  constructor(
    private readonly compiler: Compiler,
    private readonly fs: InputFileSystem,
    private readonly context: string,
    private readonly takesReferences: boolean,
  ) {}

  /** Undefined if there is no such file. `chain` holds the files that led to this one. */
  async read(file: string, chain: string[]): Promise<CompilerOptions | undefined> {
    if (chain.includes(file)) throw this.problem(file, "It extends itself");
    const bytes = await readFile(this.fs, file).catch(() => undefined);
    (bytes ? this.files : this.missing).push(file);
    if (!bytes) return undefined;
    checkedText(this.compiler, file, bytes);
    const config = this.parse(file, bytes);
    const options: CompilerOptions = {};
    for (const base of [config.extends ?? []].flat()) {
      const inherited = await this.readNamed(base, [...chain, file]);
      // Packages often publish a config whose base they do not publish.
      if (!inherited && !file.includes("node_modules")) {
        throw this.problem(file, `Its base "${base}" was not found`);
      }
      Object.assign(options, inherited);
    }
    for (const list of ["files", "include", "exclude"] as const) {
      const paths: unknown = config[list];
      if (Array.isArray(paths))
        this.sources[list] = paths.map((path) => resolve(dirname(file), String(path)));
    }
    const references = this.takesReferences && config.files?.length === 0 ? (config.references ?? []) : [];
    const paths = references.map(({ path }) => resolve(dirname(file), path));
    return (
      (await this.readApplication(paths, [...chain, file])) ?? Object.assign(options, config.compilerOptions)
    );
  }

  /** A config with no files of its own only lists projects. The application is the one with JSX, or else the first. */
  private async readApplication(projects: string[], chain: string[]): Promise<CompilerOptions | undefined> {
    const readProject = (path: string) => {
      Object.assign(this.sources, { files: undefined, include: undefined, exclude: undefined });
      return this.readNamed(path, chain);
    };
    for (const path of projects) {
      const options = await readProject(path);
      if (options?.jsx) return options;
    }
    return projects.length > 0 ? readProject(projects[0]) : undefined;
  }

  private async readNamed(request: string, chain: string[]): Promise<CompilerOptions | undefined> {
    const folder = dirname(chain.at(-1)!);
    const isPath = isRelativeRequest(request) || isAbsolute(request);
    const place = resolve(folder, request.replaceAll("\\", "/"));
    const files = isPath
      ? [place, `${place}.json`, join(place, "tsconfig.json")]
      : await this.findInPackage(request, folder);
    for (const file of files) {
      const options = await this.read(file, chain);
      if (options) return options;
    }
    return undefined;
  }

  /** As tsc does it: by the package's `exports`, else its `tsconfig` field, else its tsconfig.json. */
  private async findInPackage(request: string, folder: string): Promise<string[]> {
    const { create } = require("enhanced-resolve") as typeof import("enhanced-resolve");
    const settings = {
      fileSystem: this.fs as never,
      conditionNames: ["node", "require", "types"],
      extensions: [".json"],
      mainFields: ["tsconfig"],
      mainFiles: ["tsconfig"],
    };
    const looked = {
      fileDependencies: { add: (file: string) => this.files.push(file) },
      missingDependencies: { add: (file: string) => this.missing.push(file) },
    };
    // `exports` may give the package's code, or hide a file that TypeScript before 5 could see.
    for (const exportsFields of [["exports"], []]) {
      const found = await new Promise<string | false | undefined>((done) =>
        create({ ...settings, exportsFields })({}, folder, request, looked, (_error, _text, result) =>
          done(result?.path),
        ),
      );
      if (found && found.endsWith(".json")) return [found];
    }
    return [];
  }

  private parse(file: string, bytes: Buffer) {
    try {
      return decodeJsonWithComments<TsconfigFile>(bytes);
    } catch (error) {
      throw this.problem(file, (error as Error).message.replace(/ in JSON at position.*/s, ""));
    }
  }

  private problem(file: string, reason: string): Error {
    return toError(invalidTsconfig(file.replace(this.context, "."), reason));
  }
}
