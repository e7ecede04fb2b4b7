import type { Features } from "./features";

type Trait =
  // What the platform is.
  | "web"
  | "browser"
  | "webworker"
  | "node"
  | "deno"
  | "bun"
  | "nwjs"
  | "electron"
  | "electronMain"
  | "electronPreload"
  | "electronRenderer"
  // What it offers to the runtime.
  | "global"
  | "require"
  | "nodeBuiltins"
  | "importScripts"
  | "importScriptsInWorker"
  | "fetchWasm";

/** True or false where the targets agree, `null` where they differ, and absent where none says. */
export type TargetTraits = Features & Partial<Record<Trait, boolean | null>>;

const NOTHING: TargetTraits = {
  web: false,
  browser: false,
  webworker: false,
  node: false,
  deno: false,
  bun: false,
  nwjs: false,
  electron: false,
  electronMain: false,
  electronPreload: false,
  electronRenderer: false,
  global: false,
  document: false,
  require: false,
  nodeBuiltins: false,
  importScripts: false,
  importScriptsInWorker: false,
  fetchWasm: false,
};

const BROWSER = { ...NOTHING, web: true, browser: true, fetchWasm: true, importScriptsInWorker: true };
const ASYNC_NODE = { ...NOTHING, node: true, global: true, nodeBuiltins: true };
const ELECTRON = { ...ASYNC_NODE, require: true, electron: true, importScriptsInWorker: true };

/** Deno and Bun have had all of this since their first stable releases. */
const MODERN_RUNTIME = {
  ...NOTHING,
  node: true,
  nodeBuiltins: true,
  fetchWasm: true,
  module: true,
  dynamicImport: true,
  dynamicImportInWorker: true,
  globalThis: true,
  hasOwn: true,
  logicalAssignment: true,
};

export const PLATFORMS = {
  web: { ...BROWSER, webworker: null, document: true },
  webworker: { ...BROWSER, webworker: true, importScripts: true },
  node: { ...ASYNC_NODE, require: true },
  "async-node": ASYNC_NODE,
  "electron-main": { ...ELECTRON, electronMain: true },
  "electron-preload": { ...ELECTRON, electronPreload: true, web: true },
  "electron-renderer": { ...ELECTRON, electronRenderer: true, web: true, document: true, fetchWasm: true },
  nwjs: { ...ASYNC_NODE, nwjs: true, web: true, webworker: null },
  deno: { ...MODERN_RUNTIME, deno: true, web: true },
  bun: { ...MODERN_RUNTIME, bun: true, importMetaDirnameAndFilename: true, nodeBuiltinModuleGetter: true },
  universal: Object.fromEntries(Object.keys(NOTHING).map((trait) => [trait, null])),
} satisfies Record<string, TargetTraits>;

export function mergeTraits(all: TargetTraits[]): TargetTraits {
  if (all.length === 1) return all[0];
  const merged: TargetTraits = {};
  for (const name of Object.keys(Object.assign({}, ...all)) as (keyof TargetTraits)[]) {
    const answers = new Set(all.map((traits) => traits[name]).filter((value) => typeof value === "boolean"));
    merged[name] = answers.size === 1 ? answers.has(true) : null;
  }
  return merged;
}

/** Whether the code must run both in a browser and on a server. */
export function isUniversal(traits: TargetTraits): boolean {
  return traits.web === null && traits.node === null;
}
