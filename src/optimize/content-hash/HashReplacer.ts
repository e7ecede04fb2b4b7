import { SyncBailHook } from "tapable";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Asset, AssetInfo } from "../../graph/asset";
import { reencodeHash } from "../../render/output-hash";
import { Lines } from "../../render/source-maps/Lines";
import { MappingsReader, MappingsWriter, NONE } from "../../render/source-maps/mappings";
import { type Hash, type HashFunction, createHash } from "../../support/hash";
import { hooksPerCompilation } from "../../support/per-compilation";
import {
  type ProvisionalHash,
  ProvisionalHashes,
  SHORTEST_ALONE,
  hashesOf,
  replaceMentions,
  type Mention,
} from "./ProvisionalHashes";
import { ScannedAsset } from "./ScannedAsset";

export interface RealContentHashOptions {
  hashFunction?: HashFunction;
  hashDigest?: string;
}

export interface RealContentHashHooks {
  /** Given the contents of the files that carry a hash, may answer with its replacement. */
  updateHash: SyncBailHook<[Buffer[], string], string | void>;
}

export const realContentHashHooksOf = hooksPerCompilation<RealContentHashHooks>(
  "RealContentHashPlugin",
  () => ({
    updateHash: new SyncBailHook(["content", "oldHash"]),
  }),
);

/**
 * Replaces provisional hashes with hashes of the final bytes. If main.js holds the name of lazy.js, then lazy.js is
 * hashed first, its new name is written into main.js, and only then is main.js hashed.
 */
export class HashReplacer {
  private readonly hashes: ProvisionalHashes;
  private readonly scanned: Map<string, ScannedAsset>;
  private readonly owners = new Map<ProvisionalHash, ScannedAsset[]>();
  private readonly newHashes = new Map<ProvisionalHash, string>();
  private readonly newHashOf = (hash: ProvisionalHash) => this.newHashes.get(hash) ?? hash.plain;

  constructor(
    private readonly compilation: Compilation,
    private readonly options: RealContentHashOptions,
    assets: Asset[],
    standIns: Map<string, string>,
  ) {
    this.hashes = new ProvisionalHashes(compilation, assets, standIns);
    this.scanned = new Map(assets.map((asset) => [asset.name, new ScannedAsset(asset, this.hashes)]));
    for (const hash of this.hashes.all) {
      const owners = hash.owners.map((name) => this.scanned.get(name)!);
      if (owners.length > 0) this.owners.set(hash, owners);
      for (const owner of owners) owner.ownHashes.push(hash);
    }
  }

  run(): void {
    for (const scanned of this.scanned.values()) this.shiftMapsOf(scanned);
    for (const hash of this.inDependencyOrder()) this.newHashes.set(hash, this.rehash(hash));
    // The files that are left refer to each other in a cycle, so each of their hashes covers the content of all of
    // them.
    const circular = [...this.owners.keys()].filter((hash) => !this.newHashes.has(hash));
    const shared = this.hashOf(circular.flatMap((hash) => this.contentsFor(hash))).digest();
    for (const hash of circular) this.newHashes.set(hash, this.replacementFor(hash, [shared, hash.text]));
    for (const scanned of this.scanned.values()) this.update(scanned);
  }

  private shiftMapsOf(scanned: ScannedAsset): void {
    const { text, asset } = scanned;
    const shrinking = scanned.mentions.filter((mention) => shrinkageOf(mention) > 0);
    if (shrinking.length === 0) return;
    for (const name of [asset.info.related?.sourceMap ?? []].flat()) {
      const map = this.scanned.get(name);
      map?.edit(shiftMap(map.text, text, shrinking));
    }
    scanned.edit(shiftInlineMap(text, shrinking));
  }

  private inDependencyOrder(): ProvisionalHash[] {
    const awaited = new Map<ProvisionalHash, Set<ProvisionalHash>>();
    const waiting = new Map([...this.owners.keys()].map((hash) => [hash, [] as ProvisionalHash[]]));
    for (const [hash, owners] of this.owners) {
      const needed = owners.flatMap((owner) => {
        const leftOut = owner.hashesLeftOutOf(hash);
        const mentioned = owner.mentions.map((mention) => mention.hash);
        return mentioned.filter((other) => this.owners.has(other) && !leftOut.includes(other));
      });
      awaited.set(hash, new Set(needed));
      for (const other of awaited.get(hash)!) waiting.get(other)!.push(hash);
    }
    const ordered = [...awaited.keys()].filter((hash) => awaited.get(hash)!.size === 0);
    for (const hash of ordered) {
      for (const waiter of waiting.get(hash)!) {
        awaited.get(waiter)!.delete(hash);
        if (awaited.get(waiter)!.size === 0) ordered.push(waiter);
      }
    }
    return ordered;
  }

  private contentsFor(hash: ProvisionalHash): (string | Buffer)[] {
    return this.owners.get(hash)!.map((owner) => {
      const leftOut = owner.hashesLeftOutOf(hash);
      return owner.contentWith((other) => (leftOut.includes(other) ? "" : this.newHashOf(other)));
    });
  }

  private rehash(hash: ProvisionalHash): string {
    const contents = this.contentsFor(hash);
    const { updateHash } = realContentHashHooksOf(this.compilation);
    const toBuffer = (content: string | Buffer) => Buffer.from(content);
    const answer = updateHash.isUsed() && updateHash.call(contents.map(toBuffer), hash.text);
    return answer || this.replacementFor(hash, contents);
  }

  private replacementFor(hash: ProvisionalHash, contents: (string | Buffer)[]): string {
    const { hashEncodings } = this.owners.get(hash)![0].asset.info;
    const encoding =
      hashEncodings?.[hash.text] ?? this.options.hashDigest ?? this.compilation.outputOptions.hashDigest;
    return reencodeHash(this.hashOf(contents).digest("hex"), "hex", encoding).slice(0, hash.plain.length);
  }

  private hashOf(contents: (string | Buffer)[]): Hash {
    const { hashFunction, hashSalt } = this.compilation.outputOptions;
    const hash = createHash(this.options.hashFunction ?? hashFunction);
    if (hashSalt) hash.update(hashSalt);
    for (const content of contents) hash.update(content);
    return hash;
  }

  /** An asset that mentions no hash keeps its Source object. */
  private update(scanned: ScannedAsset): void {
    const { asset, text, mentions } = scanned;
    const isChanged =
      scanned.isEdited ||
      mentions.some(({ start, end, hash }) => this.newHashOf(hash) !== text.slice(start, end));
    const newSource = isChanged ? new RawSource(scanned.contentWith(this.newHashOf)) : asset.source;
    this.compilation.updateAsset(asset.name, newSource, this.newInfoOf(scanned));
    const newName = replaceMentions(asset.name, this.hashes.mentionsIn(asset.name), this.newHashOf);
    if (newName !== asset.name) this.compilation.renameAsset(asset.name, newName);
  }

  private newInfoOf({ asset, ownHashes }: ScannedAsset): AssetInfo | undefined {
    if (ownHashes.length === 0) return undefined;
    const { contenthash, hashEncodings } = asset.info;
    const renew = (text: string) => {
      const hash = ownHashes.find((own) => own.text === text);
      return hash ? this.newHashOf(hash) : text;
    };
    const newHashes = hashesOf(asset).map(renew);
    const info: AssetInfo = { contenthash: Array.isArray(contenthash) ? newHashes : newHashes[0] };
    if (hashEncodings) {
      const encodings = Object.entries(hashEncodings).map(([text, encoding]) => [renew(text), encoding]);
      info.hashEncodings = Object.fromEntries(encodings);
    }
    // A parent compilation could not find such short hashes in its child's runtime. They are marked as final, so
    // that it does not rename the files.
    const shortStandIns = ownHashes.filter(
      ({ text, plain }) => text !== plain && plain.length < SHORTEST_ALONE,
    );
    if (shortStandIns.length > 0 && this.compilation.compiler.isChild()) {
      info.finalHashes = shortStandIns.map(this.newHashOf);
    }
    return info;
  }
}

const MAPPINGS = /(?<="mappings":\s*")[\w+/,;]*(?=")/;
const INLINE_MAP =
  /(?<=[#@] sourceMappingURL=data:application\/json;[\w=;-]*base64,)[\w+/=]+(?=\s*(?:\*\/\s*)?$)/;

function shrinkageOf({ start, end, hash }: Mention): number {
  return end - start - hash.plain.length;
}

/** `json` is the map of `code`. Gives the map of that code with its `mentions` replaced. */
function shiftMap(json: string, code: string, mentions: Mention[]): string {
  return json.replace(MAPPINGS, (mappings) => shiftMappings(mappings, code, mentions));
}

function shiftInlineMap(code: string, mentions: Mention[]): string {
  return code.replace(INLINE_MAP, (base64) => {
    const json = Buffer.from(base64, "base64").toString();
    return Buffer.from(shiftMap(json, code, mentions)).toString("base64");
  });
}

function shiftMappings(mappings: string, code: string, mentions: Mention[]): string {
  const { starts } = new Lines(code);
  const reader = new MappingsReader(mappings);
  const writer = new MappingsWriter();
  let next = 0;
  let line = 0;
  let shift = 0;
  while (reader.next()) {
    if (reader.generatedLine !== line) shift = 0;
    line = reader.generatedLine;
    for (; mentions[next]?.end <= starts[line] + reader.generatedColumn; next++) {
      if (mentions[next].start >= starts[line]) shift += shrinkageOf(mentions[next]);
    }
    writer.addGenerated(line, reader.generatedColumn - shift);
    if (reader.source !== NONE) writer.addOriginal(reader.source, reader.line, reader.column);
    if (reader.name !== NONE) writer.addName(reader.name);
  }
  return writer.toString();
}
