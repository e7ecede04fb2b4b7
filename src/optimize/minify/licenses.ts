import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Minified } from "./minify-code";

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
  const hashbang = /^#!.*\n/.exec(minified.code)?.[0] ?? "";
  const mappings = hashbang ? minified.mappings.replace(";", ";;") : `;${minified.mappings}`;
  return { ...minified, code: hashbang + note + minified.code.slice(hashbang.length), mappings };
}
