// How many bytes of each output file belong to each module.
import { deflateRawSync, gzipSync } from "node:zlib";
import type { Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import { type Asset, contentOf } from "../../graph/asset";
import type { Module } from "../../graph/Module";
import { Lines } from "../../render/source-maps/Lines";
import { mapSource } from "../../render/source-maps/map-source";
import { MappingsReader, NONE } from "../../render/source-maps/mappings";
import { resolveSource } from "../../render/source-maps/publish-map";
import { mayHaveMap, textOf } from "../../render/source-maps/trace-source";
import type { OutputFile } from "../answer/bundle";
import type { GraphSnapshot } from "./GraphSnapshot";

const STYLESHEET = /\.css(?:$|\?)/i;

/** What `module.size` gives for a type in which the module has no code. */
const LEAST_SIZE = 1;

export function measureFiles(compilation: Compilation, graph: GraphSnapshot): OutputFile[] {
  const files = new Map<string, OutputFile>();
  const add = (name: string, modules: Module[], isInitial: boolean): void => {
    const asset = compilation.getAsset(name);
    if (!asset || files.has(name) || asset.info.development || asset.info.hotModuleReplacement) return;
    files.set(name, { name, isInitial, ...measureFile(compilation, asset, modules, graph) });
  };
  for (const [chunk, modules] of graph.modulesByChunk) {
    for (const name of chunk.files) {
      add(
        name,
        modules.filter((module) => isWrittenTo(name, module)),
        chunk.canBeInitial(),
      );
    }
    // An image or a font is a file of its own, which the page fetches when it needs it.
    for (const module of modules) {
      const { filename, assets = {} } = module.buildInfo ?? {};
      for (const name of [filename ?? [], Object.keys(assets)].flat()) add(name, [module], false);
    }
  }
  return [...files.values()];
}

function sourceTypeOf(file: string): string {
  return STYLESHEET.test(file) ? "css" : "javascript";
}

function isWrittenTo(file: string, module: Module): boolean {
  const wanted = sourceTypeOf(file);
  return [...module.getSourceTypes()].some((type) => type.startsWith(wanted));
}

function measureFile(
  compilation: Compilation,
  { name, source, info }: Asset,
  modules: Module[],
  graph: GraphSnapshot,
): Omit<OutputFile, "name" | "isInitial"> {
  const content = contentOf(source);
  const whole = { bytes: content.length, gzipped: gzipSync(content).length };
  if (info.sourceFilename && modules.length === 1) {
    return { ...whole, parts: [{ module: graph.indices.get(modules[0])!, ...whole }] };
  }
  const { texts, rest } = splitByModule(compilation, source, modules);
  // Each part compressed alone gives its share of the whole, which compresses better than its parts.
  const weigh = (text: string) => ({
    bytes: Buffer.byteLength(text),
    weight: text ? deflateRawSync(text).length : 0,
  });
  const remainder = weigh(rest);
  const parts = modules.map((module) => ({ module, ...weigh(texts.get(module) ?? "") }));
  const totalWeight = parts.reduce((sum, { weight }) => sum + weight, remainder.weight);

  // Modules that no map covers, such as JSON or code in eval(), share the rest by the size of their source.
  const type = sourceTypeOf(name);
  const unmapped = parts.filter(
    ({ module }) => (texts.size === 0 || !hasMap(module)) && module.size(type) > LEAST_SIZE,
  );
  const sourceBytes = unmapped.reduce((sum, { module }) => sum + module.size(type), 0);
  for (const part of unmapped) {
    const share = part.module.size(type) / Math.max(sourceBytes, remainder.bytes, 1);
    part.bytes += Math.floor(remainder.bytes * share);
    part.weight += remainder.weight * share;
  }
  const toPart = ({ module, bytes, weight }: (typeof parts)[number]) => ({
    module: graph.indices.get(module)!,
    bytes,
    gzipped: Math.min(bytes, Math.floor((whole.gzipped * weight) / Math.max(totalWeight, 1))),
  });
  return { ...whole, parts: parts.map(toPart) };
}

function hasMap(module: Module): boolean {
  const source = module.originalSource();
  return module.type.startsWith("javascript/") && source !== null && mayHaveMap(source);
}

/** Cuts a file at the segments of its source map. */
function splitByModule(compilation: Compilation, source: Source, modules: Module[]) {
  const text = textOf(source);
  const map = mayHaveMap(source) ? mapSource(source, text, true) : null;
  const texts = new Map<Module, string>();
  if (!map) return { texts, rest: text };
  const inFile = new Set(modules);
  const byPath = new Map(modules.map((module) => [module.nameForCondition(), module]));
  const owners = map.sources.map((name) => {
    const found = resolveSource(compilation, name);
    if (typeof found === "string") return byPath.get(found.slice(found.lastIndexOf("!") + 1));
    return inFile.has(found) ? found : byPath.get(found.nameForCondition() ?? "");
  });
  const { starts } = new Lines(text);
  const reader = new MappingsReader(map.mappings);
  let rest = "";
  let owner: Module | undefined;
  let start = 0;
  const cutAt = (end: number): void => {
    if (owner) texts.set(owner, (texts.get(owner) ?? "") + text.slice(start, end));
    else rest += text.slice(start, end);
    start = end;
  };
  while (reader.next()) {
    const next = reader.source === NONE ? undefined : owners[reader.source];
    if (next === owner) continue;
    cutAt(starts[reader.generatedLine] + reader.generatedColumn);
    owner = next;
  }
  cutAt(text.length);
  return { texts, rest };
}
