/** Node has two kinds of hooks for `import`: older ones on a thread of their own, and newer ones on the caller's. */
import Module from "node:module";
import { pathToFileURL } from "node:url";

const [major, minor, patch] = process.versions.node.split(".").map(Number);

/** The first releases whose `registerHooks` works beside hooks of the older kind, such as Yarn's. */
const SOUND_SINCE: Record<number, [minor: number, patch: number]> = {
  22: [22, 3],
  24: [11, 1],
  25: [1, 0],
};

function isSound(): boolean {
  const since = SOUND_SINCE[major];
  if (!since) return major > 25;
  return minor > since[0] || (minor === since[0] && patch >= since[1]);
}

/** Such hooks cost nothing to start, and also see the imports of an ES module that is loaded by `require`. */
export const hasSynchronousHooks = "registerHooks" in Module && isSound();

/** `file` exports `resolve` or `load`, which must not be asynchronous. */
export function registerImportHooks(file: string): void {
  if (hasSynchronousHooks) {
    const { resolve, load } = require(file);
    (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve, load });
  } else {
    // A child process may be an older Node, which has no hooks at all.
    Module.register?.(pathToFileURL(file));
  }
}

/** Synchronous hooks are also asked about every `require`. Some releases give the conditions as a Set. */
export function isForRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes("require");
}
