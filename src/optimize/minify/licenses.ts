import * as path from "node:path";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Minified } from "./minified";

/** Where the licence comments of an asset go, and the comment in the asset that says so. */
export interface LicenseFile {
  name: string;
  note: string | undefined;
}

export function defaultLicenseFile(assetName: string): LicenseFile {
  const name = assetName.replace(/(?=[?#])|$/, ".LICENSE.txt");
  return { name, note: defaultLicenseNote(assetName, name) };
}

export function defaultLicenseNote(assetName: string, licenseName: string): string {
  const withoutQuery = (name: string) => name.replace(/[?#].*/s, "");
  const file = withoutQuery(licenseName);
  const relative = path.posix.relative(path.posix.dirname(`/${withoutQuery(assetName)}`), `/${file}`);
  return `For license information please see ${relative}${licenseName.slice(file.length)}`;
}

/** Several assets may name one file, which then holds each of their comments once. */
export function emitLicenses(compilation: Compilation, name: string, licenses: string[]): void {
  const earlier = compilation.getAsset(name);
  const earlierText = earlier?.info.extractedComments ? earlier.source.source().toString() : "";
  const added = [...new Set(licenses)].filter((comment) => !earlierText.includes(`${comment}\n`)).sort();
  const addedText = added.length > 0 ? `${added.join("\n\n")}\n` : "";
  const source = new RawSource([earlierText, addedText].filter(Boolean).join("\n\n"));
  if (earlierText) compilation.updateAsset(name, source);
  else compilation.emitAsset(name, source, { extractedComments: true });
}

/** Adds a line at the top. A hashbang stays first. */
export function withLicenseNote(minified: Minified, note: string): Minified {
  const comment = `/*! ${note.replaceAll("*/", "*%2F")} */\n`;
  const { code, mappings } = minified;
  const hasHashbang = code.toString("latin1", 0, 2) === "#!";
  const insert = (bytes: Buffer, text: string, lineEnd: string): Buffer => {
    const at = hasHashbang ? bytes.indexOf(lineEnd) + 1 : 0;
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at)]);
  };
  const addedLines = ";".repeat(comment.split("\n").length - 1);
  return { ...minified, code: insert(code, comment, "\n"), mappings: insert(mappings, addedLines, ";") };
}
