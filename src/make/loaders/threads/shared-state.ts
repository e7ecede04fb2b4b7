/**
 * On one thread, a webpack config can hand values to a Babel or PostCSS config through `global`, or through a
 * module that both load. A worker gets a copy of plain globals, and gives the call back when it meets the rest.
 */
import * as path from "node:path";
import { isCloneable } from "./messages";

export interface SharedState {
  globals: Record<string, unknown>;
  /** The names of globals that cannot be copied, such as functions. */
  foreignGlobals: string[];
  /** The project's modules that the config has loaded, and may have changed. */
  configModules: string[];
}

const OWN_CODE = path.join(__dirname, "../../../");
/** Data and tools' settings are loaded by both sides as a matter of course, and hold no state. */
const STATELESS = /[\\/]node_modules[\\/]|\.json$|(^|[\\/])((?!webpack)[\w-]+\.config|\.\w+rc)\.\w+$/;

let configModules: string[] | undefined;

/** To be called before the first portable loader runs, which would add the modules that it loads itself. */
export function noteConfigModules(): string[] {
  return (configModules ??= Object.keys(require.cache).filter(
    (file) => !file.startsWith(OWN_CODE) && !STATELESS.test(file),
  ));
}

export function describeSharedState(): SharedState {
  const state: SharedState = { globals: {}, foreignGlobals: [], configModules: noteConfigModules() };
  for (const name of Object.keys(globalThis)) {
    const { value, get } = Object.getOwnPropertyDescriptor(globalThis, name)!;
    if (!get && isCloneable(value)) state.globals[name] = value;
    else state.foreignGlobals.push(name);
  }
  return state;
}

/** Polyfills, which each thread makes for itself after looking for an earlier copy. */
const POLYFILL_GLOBALS = new Set(["regeneratorRuntime", "core", "__core-js_shared__", "_babelPolyfill"]);

/** What `--require` loads in every thread, such as Yarn's .pnp.cjs. No loader has asked for it. */
const preloaded = new Set(Object.keys(require.cache));
const adoptedGlobals = new Set<string>();
/** For good, since a tool keeps the config that it has worked out without that global. */
let hasReadForeignGlobal = false;

/** Runs in a worker. Node's own globals, and those that a library has set up here too, stay as they are. */
export function adoptGlobals({ globals, foreignGlobals }: SharedState): void {
  const mayDefine = (name: string): boolean =>
    !POLYFILL_GLOBALS.has(name) && (adoptedGlobals.has(name) || !(name in globalThis));
  const define = (name: string, value: unknown): void => {
    Object.defineProperty(globalThis, name, { value, writable: true, enumerable: true, configurable: true });
  };
  for (const name of Object.keys(globals).filter(mayDefine)) {
    adoptedGlobals.add(name);
    define(name, globals[name]);
  }
  for (const name of foreignGlobals.filter(mayDefine)) {
    const get = () => void (hasReadForeignGlobal = true);
    const set = (value: unknown) => define(name, value);
    Object.defineProperty(globalThis, name, { get, set, configurable: true });
  }
}

/** Runs in a worker. Whether what it computes may lack something that only the main thread has. */
export function hasMetSharedState({ configModules: files }: SharedState): boolean {
  return hasReadForeignGlobal || files.some((file) => file in require.cache && !preloaded.has(file));
}
