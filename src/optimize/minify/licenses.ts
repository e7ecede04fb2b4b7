import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Minified } from "./minified";

export function licenseNameOf(assetName: string): string {
  return assetName.replace(/(?=[?#])|$/, ".LICENSE.txt");
}

/** Writes the licence comments of asset `name` to a file beside it, and returns that file's name. */
export function emitLicenses(compilation: Compilation, name: string, licenses: string[]): string {
  const licenseName = licenseNameOf(name);
  const text = `${[...new Set(licenses)].sort().join("\n\n")}\n`;
  compilation.emitAsset(licenseName, new RawSource(text), { extractedComments: true });
  return licenseName;
}

/** Adds a line that points to the licence file. A hashbang stays first. */
export function withLicenseNote(minified: Minified, licenseName: string): Minified {
  const basename = licenseName.replace(/^[^?#]*\//, "").replaceAll("*/", "*%2F");
  const note = `/*! For license information please see ${basename} */\n`;
  const { code, mappings } = minified;
  const hasHashbang = code.toString("latin1", 0, 2) === "#!";
  const insert = (bytes: Buffer, text: string, lineEnd: string): Buffer => {
    const at = hasHashbang ? bytes.indexOf(lineEnd) + 1 : 0;
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at)]);
  };
  return { ...minified, code: insert(code, note, "\n"), mappings: insert(mappings, ";", ";") };
}
