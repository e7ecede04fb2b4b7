/** `webpack/lib/util/fs`: each function takes the file system to work on as its first argument. */
import { settle, type Callback } from "../../support/callbacks";
import * as files from "../../support/file-system";
import { dirnameOf, joinPath, relativePath } from "../../support/paths";

export const join = (_fs: unknown, folder: string, file: string) => joinPath(folder, file);
export const dirname = (_fs: unknown, file: string) => dirnameOf(file);
export const relative = (_fs: unknown, folder: string, file: string) => relativePath(folder, file);

export function mkdirp(fs: files.OutputFileSystem, folder: string, callback: Callback): void {
  settle(files.mkdirp(fs, folder), callback);
}

export function mkdirpSync(fs: Pick<typeof import("node:fs"), "mkdirSync">, folder: string): void {
  fs.mkdirSync(folder, { recursive: true });
}

export function readJson(fs: files.InputFileSystem, file: string, callback: Callback<unknown>): void {
  settle(files.readJson(fs, file), callback);
}
