/** The hooks of import-hooks.ts, for versions of Node that run them on a thread of their own. */
export { load, resolve } from "./import-hooks";

/** On that thread Node 22 cannot `require` an ES module, such as oxc, unless it has been imported before. */
export async function initialize(): Promise<void> {
  await import("oxc-parser");
  await import("oxc-transform");
}
