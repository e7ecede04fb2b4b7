import { isUtf8 } from "node:buffer";
import type { Asset } from "../../graph/asset";
import {
  type Mention,
  type ProvisionalHash,
  type ProvisionalHashes,
  replaceMentions,
} from "./ProvisionalHashes";

/** Files that are text even if they are in a legacy encoding, or hold a zero byte in a string. */
const TEXT_NAME = /\.(?:[cm]?js|css|html?|json|map|svg|xml|txt|webmanifest|php)(?:[?#]|$)/i;

/** An asset's content, and where it mentions hashes. A binary file mentions none. */
export class ScannedAsset {
  readonly ownHashes: ProvisionalHash[] = [];
  mentions: Mention[] = [];
  /** Empty for a binary file. */
  text = "";
  /** Whether `text` has been changed, and so differs from the asset's Source. */
  isEdited = false;
  private readonly content: string | Buffer;
  /** In latin1 a character is a byte, so text in any other encoding survives the round trip. */
  private readonly encoding: "utf8" | "latin1" = "utf8";

  constructor(
    readonly asset: Asset,
    private readonly hashes: ProvisionalHashes,
  ) {
    const content = (this.content = asset.source.source());
    if (typeof content !== "string") {
      if (!isUtf8(content)) this.encoding = "latin1";
      const looksBinary = this.encoding === "latin1" || content.includes(0);
      if (looksBinary && !TEXT_NAME.test(asset.name)) return;
    }
    this.text = content.toString(this.encoding);
    this.mentions = hashes.mentionsIn(this.text);
  }

  edit(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.mentions = this.hashes.mentionsIn(text);
    this.isEdited = true;
  }

  /**
   * The hashes to leave out of this file's content when computing `hash`. If the file holds that very hash, as in a
   * link to its source map, those are all of its own.
   */
  hashesLeftOutOf(hash: ProvisionalHash): ProvisionalHash[] {
    return this.mentions.some((mention) => mention.hash === hash) ? this.ownHashes : [];
  }

  contentWith(replacementOf: (hash: ProvisionalHash) => string): string | Buffer {
    if (this.mentions.length === 0 && !this.isEdited) return this.content;
    const text = replaceMentions(this.text, this.mentions, replacementOf);
    return typeof this.content === "string" ? text : Buffer.from(text, this.encoding);
  }
}
