import {
  CachedSource,
  ConcatSource,
  OriginalSource,
  PrefixSource,
  RawSource,
  ReplaceSource,
  type Source,
} from "webpack-sources";
import { FileOrigin, MappedOrigin, type Origin } from "./origins";
import { SpanTable } from "./SpanTable";

/**
 * Reads a tree of Sources as a table of spans. This costs one step for each edit, where `source.map()` costs one
 * for each token at each level of the tree, and it loses no precision on the way.
 */
export function traceSource(source: Source): SpanTable {
  const table = new SpanTable();
  trace(source, table);
  return table;
}

export function textOf(source: Source): string {
  return source.source().toString();
}

/** A subclass counts unless it makes its text in a way of its own. */
function is<T extends Source>(source: Source, type: new (...args: never[]) => T): source is T {
  return source.source === type.prototype.source;
}

/** False when the tree holds nothing but raw text. */
export function mayHaveMap(source: Source): boolean {
  if (is(source, ConcatSource)) return source.getChildren().some(mayHaveMap);
  if (is(source, CachedSource) || is(source, ReplaceSource) || is(source, PrefixSource)) {
    return mayHaveMap(source.original());
  }
  return !is(source, RawSource) && typeof source.map === "function";
}

function trace(source: Source, table: SpanTable): void {
  if (is(source, RawSource)) table.addUnmapped(textOf(source).length);
  else if (is(source, CachedSource)) trace(source.original(), table);
  else if (is(source, ConcatSource)) for (const child of source.getChildren()) trace(child, table);
  else if (is(source, ReplaceSource)) traceReplacements(source, table);
  else if (is(source, PrefixSource)) tracePrefixed(source, table);
  else traceLeaf(source, table);
}

function traceReplacements(source: ReplaceSource, table: SpanTable): void {
  const inner = traceSource(source.original());
  let position = 0;
  for (const replacement of source.getReplacements()) {
    const start = Math.max(position, Math.floor(replacement.start));
    table.addSlice(inner, position, start);
    table.addReplacement(replacement.content.length, inner, start);
    position = Math.max(start, Math.floor(replacement.end + 1));
  }
  table.addSlice(inner, position, inner.length);
}

function tracePrefixed(source: PrefixSource, table: SpanTable): void {
  const prefixLength = source.getPrefix().length;
  if (prefixLength === 0) return trace(source.original(), table);
  const inner = traceSource(source.original());
  const text = textOf(source.original());
  let start = 0;
  do {
    const end = text.indexOf("\n", start) + 1 || text.length;
    table.addUnmapped(prefixLength);
    table.addSlice(inner, start, end);
    start = end;
  } while (start < text.length);
}

const originsOfLeaves = new WeakMap<Source, Origin>();

function traceLeaf(source: Source, table: SpanTable): void {
  const origin = originsOfLeaves.get(source) ?? createOrigin(source);
  if (!origin) return table.addUnmapped(textOf(source).length);
  originsOfLeaves.set(source, origin);
  table.add(origin.text.length, origin, 0, true);
}

function createOrigin(source: Source): Origin | undefined {
  if (is(source, OriginalSource)) return new FileOrigin(textOf(source), source.getName());
  // Plugins may put bare `{ source, size }` objects among the assets.
  const map = source.map?.();
  return map ? new MappedOrigin(textOf(source), map) : undefined;
}
