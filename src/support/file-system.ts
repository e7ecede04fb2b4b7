/** The file systems that users may swap in, and promises over their callbacks. */
import type { Dirent, Stats } from "node:fs";
import { awaitCallback } from "./callbacks";
import { type PackageJson, decodeJson } from "./decode-text";
import { dirnameOf } from "./paths";

type FileCallback<Result = void> = (error: NodeJS.ErrnoException | null, result?: Result) => void;

export interface InputFileSystem {
  readFile(path: string, callback: FileCallback<Buffer>): void;
  readFileSync?(path: string): Buffer;
  readJson?(path: string, callback: FileCallback<unknown>): void;
  readJsonSync?(path: string): unknown;
  readdir(path: string, callback: FileCallback<string[]>): void;
  readdirSync?(path: string): string[];
  readdirSync?(path: string, options: { withFileTypes: true }): Dirent[];
  readlink(path: string, callback: FileCallback<string>): void;
  readlinkSync?(path: string): string;
  realpath?(path: string, callback: FileCallback<string>): void;
  realpathSync?(path: string): string;
  stat(path: string, callback: FileCallback<Stats>): void;
  statSync?(path: string): Stats;
  lstat?(path: string, callback: FileCallback<Stats>): void;
  lstatSync?(path: string): Stats;
  purge?(paths?: string | Iterable<string>, options?: { exact?: boolean }): void;
}

export interface OutputFileSystem {
  writeFile(path: string, content: string | Buffer, callback: FileCallback): void;
  mkdir(path: string, callback: FileCallback): void;
  readFile(path: string, callback: FileCallback<Buffer>): void;
  stat(path: string, callback: FileCallback<Stats>): void;
  lstat?(path: string, callback: FileCallback<Stats>): void;
  readdir?(path: string, callback: FileCallback<string[]>): void;
  rename?(from: string, to: string, callback: FileCallback): void;
  chmod?(path: string, mode: number, callback: FileCallback): void;
  rmdir?(path: string, callback: FileCallback): void;
  unlink?(path: string, callback: FileCallback): void;
}

export function readFile(fs: Pick<InputFileSystem, "readFile">, path: string): Promise<Buffer> {
  return awaitCallback((done) => fs.readFile(path, done));
}

export async function readJson<Shape = PackageJson>(
  fs: Pick<InputFileSystem, "readFile">,
  path: string,
): Promise<Shape> {
  // A file system of the user's may answer with text.
  return decodeJson<Shape>(Buffer.from(await readFile(fs, path)));
}

export function readdir(fs: Pick<InputFileSystem, "readdir">, path: string): Promise<string[]> {
  return awaitCallback((done) => fs.readdir(path, done));
}

export function stat(fs: Pick<InputFileSystem, "stat">, path: string): Promise<Stats> {
  return awaitCallback((done) => fs.stat(path, done));
}

export function writeFile(
  fs: Pick<OutputFileSystem, "writeFile">,
  path: string,
  content: string | Buffer,
): Promise<void> {
  return awaitCallback((done) => fs.writeFile(path, content, done));
}

/** Goes one folder at a time, since a custom file system need not know `recursive`. */
export async function mkdirp(fs: Pick<OutputFileSystem, "mkdir">, directory: string): Promise<void> {
  const create = () =>
    // For a folder that exists, memfs and the BSDs may say EISDIR.
    awaitCallback((done) =>
      fs.mkdir(directory, (error) => done(/^E(EXIST|ISDIR)$/.test(error?.code ?? "") ? null : error)),
    );
  try {
    await create();
  } catch (error) {
    const parent = dirnameOf(directory);
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || parent === directory) throw error;
    await mkdirp(fs, parent);
    await create();
  }
}
