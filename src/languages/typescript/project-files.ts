/** What belongs to a TypeScript project without being imported: its files, its type packages and its compiler. */
import { dirname, join, resolve } from "node:path";
import type { Compilation } from "../../compiler/Compilation";
import { type InputFileSystem, readdir, readJson, stat } from "../../support/file-system";
import { globToRegExp } from "../../support/glob";
import { perCompilation } from "../../support/per-compilation";
import type { CompilerOptions, ProjectSources } from "./tsconfig";

const withSlashes = (path: string) => path.replaceAll("\\", "/");

export async function listProjectFiles(
  fs: InputFileSystem,
  folder: string,
  { files, include = files ? [] : [folder], exclude = [] }: ProjectSources = {},
): Promise<string[]> {
  const matcherOf = (patterns: string[]) => {
    const expressions = patterns
      .flatMap((glob) => [glob, `${glob}/**`])
      .map((glob) => globToRegExp(withSlashes(glob)));
    return (path: string) => expressions.some((expression) => expression.test(withSlashes(path)));
  };
  const [isIncluded, isExcluded] = [matcherOf(include), matcherOf(exclude)];
  const found = new Set(files);
  const visit = async (path: string, isNamed: boolean): Promise<void> => {
    if (isExcluded(path)) return;
    if (/\.(?:[cm]?ts|tsx)$/.test(path)) return void (isIncluded(path) && found.add(path));
    // Links are left out, since they may lead in a circle.
    const stats = await stat({ stat: (isNamed ? fs.stat : (fs.lstat ?? fs.stat)).bind(fs) }, path).catch(
      () => {},
    );
    if (!stats?.isDirectory()) return;
    const names = (await readdir(fs, path).catch(() => [])).filter(
      (name) => !/^\.|^node_modules$/.test(name),
    );
    await Promise.all(names.map((name) => visit(join(path, name), false)));
  };
  for (const glob of include) await visit(glob.replace(/[\\/][^\\/]*[*?].*/s, ""), true);
  return [...found].sort();
}

/** The requests for the packages whose declarations are global. */
export async function listTypePackages(
  fs: InputFileSystem,
  folder: string,
  { types }: CompilerOptions,
): Promise<string[]> {
  if (types && !types.includes("*")) return types;
  const names = await readdir(fs, join(folder, "node_modules/@types")).catch(() => []);
  const above = dirname(folder) === folder ? [] : await listTypePackages(fs, dirname(folder), {});
  return [...names.sort().map((name) => `@types/${name}`), ...above];
}

export interface CompilerVersion {
  version?: string;
  /** The package.json that the version was read from. */
  file?: string;
}

const versionsByFolder = perCompilation(() => new Map<string, Promise<CompilerVersion>>());

/** The version of TypeScript that is installed for a folder, or else the one that a package.json asks for. */
export function findCompilerVersion(compilation: Compilation, folder: string): Promise<CompilerVersion> {
  const known = versionsByFolder(compilation);
  if (!known.has(folder)) known.set(folder, findVersion(compilation, resolve(folder)));
  return known.get(folder)!;
}

async function findVersion(compilation: Compilation, folder: string): Promise<CompilerVersion> {
  const read = (file: string) => readJson(compilation.inputFileSystem, file).catch(() => undefined);
  const installedFile = join(folder, "node_modules/typescript/package.json");
  const installed = (await read(installedFile))?.version;
  if (typeof installed === "string") return { version: installed, file: installedFile };
  const file = join(folder, "package.json");
  const manifest = await read(file);
  const range = manifest?.devDependencies?.typescript ?? manifest?.dependencies?.typescript;
  const version = /\d+(?:\.\d+)?/.exec(range ?? "")?.[0];
  const above = dirname(folder) === folder ? {} : await findCompilerVersion(compilation, dirname(folder));
  // In a workspace, what is asked for here is installed further up.
  const isInstalledAbove = above.version && parseInt(above.version, 10) === parseInt(version ?? "", 10);
  return version && !isInstalledAbove ? { version, file } : above;
}
