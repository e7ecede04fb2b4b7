import { hasSynchronousHooks } from "./import-hooks";

/**
 * Yarn Plug'n'Play keeps packages in zip files. Older versions of Node cannot `require` an ES module there that
 * imports another, as oxc-parser does, unless `import` has loaded it before. Load this file only under Yarn.
 */
export async function prepareParser(): Promise<void> {
  // A failure is left to the code that needs the parser, which falls back on Babel or reports it.
  if (!hasSynchronousHooks) await import("oxc-parser").catch(() => {});
}
