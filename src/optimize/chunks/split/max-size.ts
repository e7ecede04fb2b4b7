/**
 * Divides chunks that are above `maxSize`. Modules are sorted by path and cut where neighbours have the least
 * in common, which is at the borders of packages and folders. So an edit changes the part that it is in, and
 * seldom moves a cut.
 */
import type { Compilation } from "../../../compiler/Compilation";
import { splitSizesConflict } from "../../../diagnostics/catalogue/chunks";
import { toError } from "../../../diagnostics/WebpackError";
import type { Chunk } from "../../../graph/Chunk";
import type { Module } from "../../../graph/Module";
import { sortedByName } from "../../../support/compare";
import { makePathsRelative } from "../../../support/paths";
import { fitFileName, hexDigest, moduleKey, pathAsWord } from "../../ids/naming";
import type { ChunkSelector, SizeLimits } from "./cache-groups";
import { type Sizes, addModuleSizes, combineLimits, exceeds, isLimit, sizesOf, typesBelow } from "./sizes";

type Member = { item: Module; name: string };

export function divideLargeChunks(
  compilation: Compilation,
  groupsByChunk: Map<Chunk, Set<SizeLimits>>,
  fallback: SizeLimits & { selectsChunk: ChunkSelector },
  hidePathInfo: boolean,
): void {
  const reported = new Set<string>();
  for (const chunk of Array.from(compilation.chunks)) {
    const allLimits = [...(groupsByChunk.get(chunk) ?? [])].filter(hasMaximum);
    if (allLimits.length === 0 && hasMaximum(fallback) && fallback.selectsChunk(chunk)) {
      allLimits.push(fallback);
    }
    if (allLimits.length === 0) continue;
    const { key, automaticNameDelimiter } = allLimits[0];
    const { minSize, maxSize } = strictestOf(allLimits, chunk);

    const conflict = Object.keys(maxSize).find((type) => maxSize[type] > 0 && minSize[type] > maxSize[type]);
    if (conflict && !reported.has(key)) {
      reported.add(key);
      compilation.warnings.push(toError(splitSizesConflict(key, minSize[conflict], maxSize[conflict])));
    }
    if (!exceeds(compilation.chunkGraph.getChunkModulesSizes(chunk), maxSize)) continue;
    const members = sortedByName(compilation.chunkGraph.getChunkModules(chunk), (module) =>
      sortingName(module, compilation.compiler.context),
    );
    const parts = divide(members, minSize, maxSize);
    if (parts.length > 1) createParts(compilation, chunk, parts, automaticNameDelimiter, hidePathInfo);
  }
}

function hasMaximum(limits: SizeLimits): boolean {
  return isLimit(limits.maxAsyncSize) || isLimit(limits.maxInitialSize);
}

function strictestOf(allLimits: SizeLimits[], chunk: Chunk): { minSize: Sizes; maxSize: Sizes } {
  const minima = allLimits.map((limits) => limits.minSize);
  const maxima = allLimits.flatMap((limits) => maximaFor(chunk, limits));
  return {
    minSize: minima.reduce((a, b) => combineLimits(a, b, Math.max)),
    maxSize: maxima.reduce((a, b) => combineLimits(a, b, Math.min)),
  };
}

function maximaFor(chunk: Chunk, { maxAsyncSize, maxInitialSize }: SizeLimits): Sizes[] {
  if (chunk.isOnlyInitial()) return [maxInitialSize];
  return chunk.canBeInitial() ? [maxInitialSize, maxAsyncSize] : [maxAsyncSize];
}

/** The module's file as a word, such as `src_a_js`, and a hash that tells apart the modules of one file. */
function sortingName(module: Module, context: string): string {
  const key = moduleKey(module, context);
  const file = module.nameForCondition();
  const word = pathAsWord(file ? makePathsRelative(context, file) : withoutLoadersAndQuery(key));
  return `${word}-${hexDigest(key, 8)}`;
}

function withoutLoadersAndQuery(request: string): string {
  const resource = request.slice(request.lastIndexOf("!") + 1);
  return resource.includes("?") ? resource.slice(0, resource.lastIndexOf("?")) : resource;
}

function divide(members: Member[], minSize: Sizes, maxSize: Sizes): Member[][] {
  const parts: Member[][] = [];
  const pending = [members];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const sizes = sizesOf(part.map(({ item }) => item));
    const cut = exceeds(sizes, maxSize) ? findCut(part, sizes, minSize) : undefined;
    if (cut === undefined) parts.push(part);
    else pending.push(part.slice(cut), part.slice(0, cut));
  }
  return parts;
}

/** Among the cuts that leave both sides large enough, that between the least similar names; then the most even. */
function findCut(members: Member[], sizes: Sizes, minSize: Sizes): number | undefined {
  // A type of which the whole has too little cannot be helped, and must not forbid every cut.
  const hopeless = typesBelow(sizes, minSize);
  const isLargeEnough = (side: Sizes) => typesBelow(side, minSize).every((type) => hopeless.includes(type));
  const left: Sizes = {};
  const right = { ...sizes };
  let best: { cut: number; cost: number } | undefined;
  for (let cut = 1; cut < members.length; cut++) {
    addModuleSizes(left, members[cut - 1].item);
    addModuleSizes(right, members[cut - 1].item, -1);
    if (!isLargeEnough(left) || !isLargeEnough(right)) continue;
    const unevenness = Math.abs(cut / members.length - 0.5);
    const cost = commonPrefixLength(members[cut - 1].name, members[cut].name) + unevenness;
    if (!best || cost < best.cost) best = { cut, cost };
  }
  return best?.cut;
}

function commonPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** What the names in the part start with, and as much more as makes it unique where case does not count. */
function labelOf(part: Member[], usedLabels: Set<string>): string {
  const { name } = part[0];
  let length = commonPrefixLength(name, part.at(-1)!.name) + 1;
  while (length < name.length && usedLabels.has(name.slice(0, length).toLowerCase())) length++;
  usedLabels.add(name.slice(0, length).toLowerCase());
  return name.slice(0, length);
}

/** The last part stays in the chunk itself, which keeps its entry modules and its runtime. */
function createParts(
  compilation: Compilation,
  chunk: Chunk,
  parts: Member[][],
  delimiter: string,
  hidePathInfo: boolean,
): void {
  const { chunkGraph } = compilation;
  const usedLabels = new Set<string>();
  const names = parts.map((part) => {
    const label = labelOf(part, usedLabels);
    const suffix = hidePathInfo ? hexDigest(label, 8) : label;
    return chunk.name ? fitFileName(chunk.name + delimiter + suffix, delimiter) : undefined;
  });
  chunk.name = names.at(-1);
  parts.slice(0, -1).forEach((part, index) => {
    const target = compilation.addChunk(names[index]);
    chunk.split(target);
    target.chunkReason = chunk.chunkReason;
    target.filenameTemplate = chunk.filenameTemplate;
    for (const { item: module } of part) {
      if (!module.chunkCondition(target, compilation)) continue;
      chunkGraph.connectChunkAndModule(target, module);
      chunkGraph.disconnectChunkAndModule(chunk, module);
    }
  });
}
