/** enhanced-resolve ignores, in silence, the `paths` of two common kinds of tsconfig.json. It is shown plain ones. */
import type { FileSystem } from "enhanced-resolve";
import type { Foreign, ForeignFunction } from "../../support/foreign";
import { decodeJsonWithComments } from "../../support/decode-text";

const SIBLING = /^(?:\.\/)?([^\\/]+\.json)$/;
const LOWEST_BYTE_OF_A_MARK = 0xef;

/** The same object for the same bytes, which is how enhanced-resolve knows what it has parsed. */
const plainForms = new WeakMap<Buffer, Buffer>();

export function withPlainTsconfigs(fs: FileSystem): FileSystem {
  const readFile = (path: string, ...rest: Foreign[]) => {
    if (rest.length > 1 || !String(path).endsWith(".json")) {
      return (fs.readFile as ForeignFunction)(path, ...rest);
    }
    fs.readFile(path, (error, bytes) => rest[0](error, Buffer.isBuffer(bytes) ? plainFormOf(bytes) : bytes));
  };
  return Object.assign(Object.create(fs), { readFile });
}

function plainFormOf(bytes: Buffer): Buffer {
  if (!plainForms.has(bytes)) plainForms.set(bytes, simplify(bytes));
  return plainForms.get(bytes)!;
}

function simplify(bytes: Buffer): Buffer {
  const hasByteOrderMark = bytes[0] >= LOWEST_BYTE_OF_A_MARK;
  if (!hasByteOrderMark && !bytes.includes('"references"')) return bytes;
  try {
    return Buffer.from(JSON.stringify(extendingItsProjects(decodeJsonWithComments(bytes))));
  } catch {
    return bytes;
  }
}

/** A config with no files of its own stands for the projects beside it, such as tsconfig.app.json. The first wins. */
function extendingItsProjects(config: Foreign): object {
  if (config.files?.length !== 0 || config.extends || config.compilerOptions?.paths) return config;
  const siblings = (config.references ?? []).flatMap(({ path }: Foreign) => SIBLING.exec(path)?.[1] ?? []);
  return { ...config, extends: siblings.reverse().map((name: string) => `./${name}`) };
}
