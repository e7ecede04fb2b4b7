const assert = require("node:assert/strict");
const { test } = require("node:test");
const sources = require("webpack-sources");
const { mapSource } = require("../../dist/render/source-maps/map-source");
const { MappingsReader, MappingsWriter } = require("../../dist/render/source-maps/mappings");
const { traceSource } = require("../../dist/render/source-maps/trace-source");
const { createRandom } = require("../support/random");
const { lookUp, positionOf } = require("./lookup");

const { CachedSource, ConcatSource, OriginalSource, PrefixSource, RawSource, ReplaceSource } = sources;

/** A random tree over files whose words are all different, so that each word says where it must lead. */
function createTree(random, files, depth) {
  const child = () => createTree(random, files, depth - 1);
  switch (depth === 0 ? random(2) : 2 + random(5)) {
    case 0:
      return new RawSource(["", "raw\n", " 😀 "][random(3)]);
    case 1: {
      const name = `file${files.size}`;
      const gap = () => [" ", "\n", "\r\n", "\r", "; 😀é€ ", "\u2028", "\n\n\t"][random(6)];
      const words = Array.from({ length: random(12) }, (_, index) => `${gap()}${name}_${index}_ `);
      files.set(name, words.join(""));
      return new OriginalSource(files.get(name), name);
    }
    case 2:
      return new PrefixSource(["", "\t", "/**/ "][random(3)], child());
    case 3:
      return new CachedSource(child());
    case 4:
      return new ConcatSource(child(), " ", child(), "\n", child());
    default: {
      const edited = new ReplaceSource(child());
      const { length } = edited.source();
      for (let count = random(5); count > 0; count--) {
        const start = random(length + 3) - 1;
        edited.replace(start, start + random(9) - 1, [" new ", " two\nlines ", " "][random(3)]);
      }
      return edited;
    }
  }
}

test("every word that survives in a random tree of Sources leads to its original line and column", () => {
  let wordsChecked = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const files = new Map();
    const tree = createTree(createRandom(seed).below, files, 4);
    const code = tree.source();
    assert.equal(traceSource(tree).length, code.length, `seed ${seed}`);
    const map = mapSource(tree, seed % 2 ? code : tree.buffer(), true);
    for (const [word, source] of code.matchAll(/(file\d+)_\d+_/g)) {
      const { name: _name, ...found } = lookUp(code, map, word);
      assert.deepEqual(found, { source, ...positionOf(files.get(source), word) }, `seed ${seed}, ${word}`);
      wordsChecked++;
    }
  }
  assert.ok(wordsChecked > 1000);
});

test("a Source of an unknown class is followed through its own map", () => {
  class Shouting extends OriginalSource {
    source() {
      return super.source().toUpperCase();
    }
  }
  const tree = new ConcatSource("first\nsecond ", new Shouting("a;\nword;", "loud.js"));
  const code = tree.source();
  const { source, line } = lookUp(code, mapSource(tree, code, true), "WORD");
  assert.deepEqual([source, line], ["loud.js", 1]);
});

test("mappings are written and read as the standard encodes them", () => {
  const writer = new MappingsWriter();
  writer.addGenerated(0, 0);
  writer.addOriginal(0, 0, 16);
  writer.addGenerated(0, 5);
  writer.addGenerated(2, 1);
  writer.addOriginal(1, 1000, 0);
  writer.addName(2);
  assert.equal(writer.toString(), "AAAgB,K;;CCw+BhBE");

  const reader = new MappingsReader(writer.toString());
  const segments = [];
  while (reader.next()) {
    segments.push([reader.generatedLine, reader.generatedColumn, reader.source, reader.name]);
  }
  assert.deepEqual(segments, [
    [0, 0, 0, -1],
    [0, 5, -1, -1],
    [2, 1, 1, 2],
  ]);
  assert.deepEqual([reader.line, reader.column], [1000, 0]);
});
