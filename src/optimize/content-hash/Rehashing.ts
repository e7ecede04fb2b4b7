import { SyncBailHook } from "tapable";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Asset } from "../../graph/asset";
import { type Hash, type HashFunction, createHash } from "../../support/hash";
import { perCompilation } from "../../support/per-compilation";
import { HashFinder, type Mention, replaceMentions } from "./HashFinder";

export interface RealContentHashOptions {
  hashFunction?: HashFunction;
  hashDigest?: string;
}

export interface RealContentHashHooks {
  /** Given the contents of the files that carry a hash, may answer with its replacement. */
  updateHash: SyncBailHook<[Buffer[], string], string | void>;
}

export const realContentHashHooksOf = perCompilation<RealContentHashHooks>(() => ({
  updateHash: new SyncBailHook(["content", "oldHash"]),
}));

function hashesOf({ info }: Asset): string[] {
  return [info.contenthash ?? []].flat();
}

class ScannedAsset {
  readonly ownHashes: string[];
  readonly mentions: Mention[];
  private readonly content: string | Buffer;
  private readonly text: string;

  constructor(
    readonly asset: Asset,
    finder: HashFinder,
  ) {
    this.ownHashes = hashesOf(asset);
    this.content = asset.source.source();
    // In latin1 a character is a byte, so binary content survives the round trip.
    this.text = typeof this.content === "string" ? this.content : this.content.toString("latin1");
    this.mentions = finder.find(this.text);
  }

  /** A file that mentions the hash being made, as in a link to its source map, is hashed without its own. */
  hashesLeftOutOf(hash: string): string[] {
    return this.mentions.some((mention) => mention.hash === hash) ? this.ownHashes : [];
  }

  contentWith(replacementOf: (hash: string) => string): string | Buffer {
    if (this.mentions.length === 0) return this.content;
    const text = replaceMentions(this.text, this.mentions, replacementOf);
    return typeof this.content === "string" ? text : Buffer.from(text, "latin1");
  }
}

/** One pass over the assets. A file that mentions another's hash is hashed after it. */
export class Rehashing {
  private readonly finder: HashFinder;
  private readonly scanned: ScannedAsset[];
  private readonly owners = new Map<string, ScannedAsset[]>();
  private readonly newHashes = new Map<string, string>();
  private readonly newHashOf = (hash: string) => this.newHashes.get(hash) ?? hash;

  constructor(
    private readonly compilation: Compilation,
    private readonly options: RealContentHashOptions,
    assets: Asset[],
  ) {
    this.finder = new HashFinder(assets.flatMap(hashesOf));
    this.scanned = assets.map((asset) => new ScannedAsset(asset, this.finder));
    for (const owner of this.scanned) {
      for (const hash of owner.ownHashes) this.owners.set(hash, [...(this.owners.get(hash) ?? []), owner]);
    }
  }

  run(): void {
    for (const hash of this.inDependencyOrder()) this.newHashes.set(hash, this.rehash(hash));
    // What remains mentions itself in a circle, so each of those hashes must follow the content of all.
    const circular = [...this.owners.keys()].filter((hash) => !this.newHashes.has(hash));
    const shared = this.hashOf(circular.flatMap((hash) => this.contentsFor(hash))).digest();
    for (const hash of circular) this.newHashes.set(hash, this.replacementFor(hash, [shared, hash]));
    for (const scanned of this.scanned) this.update(scanned);
  }

  private inDependencyOrder(): string[] {
    const awaited = new Map<string, Set<string>>();
    const waiting = new Map<string, string[]>([...this.owners.keys()].map((hash) => [hash, []]));
    for (const [hash, owners] of this.owners) {
      const needed = owners.flatMap((owner) => {
        const leftOut = owner.hashesLeftOutOf(hash);
        return owner.mentions.map((mention) => mention.hash).filter((other) => !leftOut.includes(other));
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

  private contentsFor(hash: string): (string | Buffer)[] {
    return this.owners.get(hash)!.map((owner) => {
      const leftOut = owner.hashesLeftOutOf(hash);
      return owner.contentWith((other) => (leftOut.includes(other) ? "" : this.newHashOf(other)));
    });
  }

  private rehash(hash: string): string {
    const contents = this.contentsFor(hash);
    const { updateHash } = realContentHashHooksOf(this.compilation);
    const toBuffer = (content: string | Buffer) => Buffer.from(content);
    const answer = updateHash.isUsed() && updateHash.call(contents.map(toBuffer), hash);
    return answer || this.replacementFor(hash, contents);
  }

  private replacementFor(hash: string, contents: (string | Buffer)[]): string {
    const { hashEncodings } = this.owners.get(hash)![0].asset.info;
    const encoding =
      hashEncodings?.[hash] ?? this.options.hashDigest ?? this.compilation.outputOptions.hashDigest;
    return this.hashOf(contents).digest(encoding).slice(0, hash.length);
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
    const { name, source, info } = scanned.asset;
    const isChanged = scanned.mentions.some(({ hash }) => this.newHashOf(hash) !== hash);
    const newSource = isChanged ? new RawSource(scanned.contentWith(this.newHashOf)) : source;
    const newHashes = scanned.ownHashes.map(this.newHashOf);
    const contenthash = Array.isArray(info.contenthash) ? newHashes : newHashes[0];
    this.compilation.updateAsset(name, newSource, info.contenthash ? { contenthash } : undefined);
    const newName = replaceMentions(name, this.finder.find(name), this.newHashOf);
    if (newName !== name) this.compilation.renameAsset(name, newName);
  }
}
