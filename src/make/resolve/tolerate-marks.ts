import { decodeJson } from "../../support/decode-text";
import type { InputFileSystem } from "../../support/file-system";

/** Node takes a package.json that starts with a byte order mark, and enhanced-resolve's file system does not. */
export function tolerateByteOrderMarks(fs: InputFileSystem): void {
  const readJson = fs.readJson!;
  fs.readJson = (path, callback) =>
    readJson(path, (error, data) => {
      if (!(error instanceof SyntaxError)) return callback(error, data);
      fs.readFile(path, (_error, bytes) => {
        try {
          data = decodeJson(bytes!);
        } catch {
          return callback(error);
        }
        callback(null, data);
      });
    });
  // For `resolve.useSyncFileSystemCalls` and `resolveSync`.
  const readJsonSync = fs.readJsonSync!;
  fs.readJsonSync = (path) => {
    try {
      return readJsonSync(path);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return decodeJson(fs.readFileSync!(path));
    }
  };
}
