import type { Compilation } from "../../compiler/Compilation";
import { idsExhausted } from "../../diagnostics/catalogue/chunks";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { sortedByName } from "../../support/compare";
import { type HashFunction, createHash } from "../../support/hash";
import { type Id, IdPool } from "./IdPool";
import { moduleKey, moduleNaming } from "./naming";

export interface ContextOption {
  /** The folder that names are relative to. */
  context?: string;
}

export interface DeterministicModuleIdOptions extends ContextOption {
  test?: (module: Module) => boolean;
  maxLength?: number;
  salt?: number;
  fixedLength?: boolean;
  failOnConflict?: boolean;
}

export interface HashedModuleIdOptions extends ContextOption {
  hashFunction?: HashFunction;
  hashDigest?: string;
  hashDigestLength?: number;
}

/** The modules that ship and have no id yet. */
export function moduleIdPool(compilation: Compilation, test?: (module: Module) => boolean): IdPool<Module> {
  const { chunkGraph } = compilation;
  const usedIds: Id[] = [...(compilation.usedModuleIds ?? [])];
  const modules: Module[] = [];
  for (const module of compilation.modules) {
    if (!module.needId) continue;
    const id = chunkGraph.getModuleId(module);
    const ships = chunkGraph.getNumberOfModuleChunks(module) > 0 || module.buildMeta?.needIdInConcatenation;
    if (id !== null) usedIds.push(id);
    else if (ships && (!test || test(module))) modules.push(module);
  }
  return new IdPool(modules, usedIds, (module, id) => chunkGraph.setModuleId(module, id));
}

function inOrderOfUse({ moduleGraph, compiler }: Compilation, modules: Module[]): Module[] {
  const indexOf = (module: Module) => moduleGraph.getPreOrderIndex(module) ?? Number.MAX_SAFE_INTEGER;
  const byName = sortedByName(modules, (module) => moduleKey(module, compiler.context));
  return byName.map(({ item }) => item).sort((a, b) => indexOf(a) - indexOf(b));
}

export function naturalModuleIds(compilation: Compilation): void {
  const pool = moduleIdPool(compilation);
  pool.assignAscending(inOrderOfUse(compilation, pool.items));
}

export function namedModuleIds(compilation: Compilation, options: ContextOption = {}): void {
  const context = options.context ?? compilation.compiler.context;
  moduleIdPool(compilation).assignLabels(moduleNaming(context));
}

export function deterministicModuleIds(
  compilation: Compilation,
  options: DeterministicModuleIdOptions = {},
): void {
  const { context = compilation.compiler.context, maxLength = 3, fixedLength, salt } = options;
  const pool = moduleIdPool(compilation, options.test);
  const range = 10 ** maxLength;
  if (fixedLength && pool.items.length + pool.usedCount > range) {
    throw toError(idsExhausted(`there are more than ${range} modules`));
  }
  const nameOf = (module: Module) => moduleKey(module, context);
  const collisions = pool.assignHashedNumbers(nameOf, { range, fixedRange: fixedLength, salt });
  if (options.failOnConflict && collisions > 0) throw toError(idsExhausted(`${collisions} of them collided`));
}

export function hashedModuleIds(compilation: Compilation, options: HashedModuleIdOptions = {}): void {
  const { context = compilation.compiler.context, hashFunction = "md4" } = options;
  const { hashDigest = "base64", hashDigestLength = 4 } = options;
  const pool = moduleIdPool(compilation);
  for (const { item, name } of sortedByName(pool.items, (module) => moduleKey(module, context))) {
    const digest = createHash(hashFunction).update(name).digest(hashDigest);
    let length = hashDigestLength;
    while (!pool.claim(item, digest.padEnd(length, "_").slice(0, length))) length++;
  }
}

/** The shortest ids go to the modules whose ids are written most often. */
export function occurrenceModuleIds(
  compilation: Compilation,
  options: { prioritiseInitial?: boolean } = {},
): void {
  const { chunkGraph, moduleGraph } = compilation;
  const pool = moduleIdPool(compilation);
  const counted = inOrderOfUse(compilation, pool.items).map((module) => {
    const mentioners = [...moduleGraph.getIncomingConnectionsByOriginModule(module)]
      .filter(([, connections]) => connections.some((connection) => connection.isTargetActive(undefined)))
      .map(([origin]) => origin ?? module);
    const chunks = [module, ...mentioners].flatMap((mentioner) => chunkGraph.getModuleChunks(mentioner));
    const initial = options.prioritiseInitial ? chunks.filter((chunk) => chunk.canBeInitial()).length : 0;
    return { module, initial, total: chunks.length };
  });
  counted.sort((a, b) => b.initial - a.initial || b.total - a.total);
  pool.assignAscending(counted.map(({ module }) => module));
}
