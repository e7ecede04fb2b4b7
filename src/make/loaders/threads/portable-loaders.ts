/** The loaders that are known to give the same result on any thread. None has a pitch phase or takes bytes. */
import { createRequire } from "node:module";
import type { RunningLoader } from "../LoaderContext";

export interface LoaderTraits {
  /** Whether the loader is portable under these options. */
  accepts?(options: Record<string, unknown>): boolean;
  /**
   * Its compiler takes a thread seconds to load and bring up to speed, and then computes without a pause.
   * Calls that interleave would only keep each other's syntax trees alive.
   */
  isCostlyToStart?: boolean;
  /** Runs in a worker between two calls. `file` is the loader's. */
  tidyUp?(file: string): void;
}

const TRAITS = new Map<string, LoaderTraits>([
  ["babel", { isCostlyToStart: true, tidyUp: forgetBabelPaths }],
  ["esbuild", {}],
  ["less", {}],
  ["postcss", {}],
  ["sass", {}],
  ["swc", {}],
  ["ts", { accepts: onlyTranspiles }],
]);

const LOADER_PACKAGE = /[\\/]node_modules[\\/](\w+)-loader[\\/](?!.*node_modules)/;

/** Undefined for a loader that must stay on the main thread. */
export function traitsOf(file: string, options: RunningLoader["options"]): LoaderTraits | undefined {
  const traits = TRAITS.get(LOADER_PACKAGE.exec(file)?.[1] ?? "");
  return traits?.accepts?.(Object(options)) === false ? undefined : traits;
}

/** Otherwise ts-loader checks types, or hands custom transformers a program, and both span all files. */
function onlyTranspiles(options: Record<string, unknown>): boolean {
  const { transpileOnly, happyPackMode, projectReferences, getCustomTransformers } = options;
  return Boolean(transpileOnly || happyPackMode) && !projectReferences && !getCustomTransformers;
}

interface Babel {
  traverse?: { cache?: { clear(): void } };
}

const babelByLoader = new Map<string, Babel>();

/** Babel keeps what it knows of each tree in a WeakMap, through which the tree outlives the cheap collections. */
function forgetBabelPaths(file: string): void {
  if (!babelByLoader.has(file)) babelByLoader.set(file, loadBabel(file));
  babelByLoader.get(file)!.traverse?.cache?.clear();
}

function loadBabel(file: string): Babel {
  try {
    return createRequire(file)("@babel/core") as Babel;
  } catch {
    return {};
  }
}
