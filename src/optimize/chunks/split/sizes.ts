import type { Module } from "../../../graph/Module";

/** Bytes by source type. As a limit, it says nothing about the types that it lacks. */
export type Sizes = Record<string, number>;

export function addModuleSizes(sizes: Sizes, module: Module, sign = 1): Sizes {
  for (const type of module.getSourceTypes()) sizes[type] = (sizes[type] ?? 0) + sign * module.size(type);
  return sizes;
}

export function sizesOf(modules: Iterable<Module>): Sizes {
  const sizes: Sizes = {};
  for (const module of modules) addModuleSizes(sizes, module);
  return sizes;
}

export function sumOf(sizes: Sizes): number {
  return Object.values(sizes).reduce((sum, size) => sum + size, 0);
}

/** The types of which there is something, but less than the minimum. */
export function typesBelow(sizes: Sizes, minimum: Sizes, factor = 1): string[] {
  return Object.keys(minimum).filter((type) => sizes[type] > 0 && sizes[type] * factor < minimum[type]);
}

export function exceeds(sizes: Sizes, maximum: Sizes): boolean {
  return Object.keys(maximum).some((type) => maximum[type] > 0 && sizes[type] > maximum[type]);
}

export function isLimit(sizes: Sizes): boolean {
  return Object.values(sizes).some((size) => size > 0);
}

export function combineLimits(a: Sizes, b: Sizes, pick: (a: number, b: number) => number): Sizes {
  const combined = { ...a };
  for (const [type, size] of Object.entries(b)) combined[type] = type in a ? pick(a[type], size) : size;
  return combined;
}

export function hasAnyType(module: Module, types: string[]): boolean {
  return types.some((type) => module.getSourceTypes().has(type));
}
