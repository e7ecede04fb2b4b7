/** `output.html.integrity` and `output.html.csp`. Both hash final bytes, so nothing may change files after them. */
import { createHash, getHashes } from "node:crypto";
import type { Compilation } from "../../../compiler/Compilation";
import { integrityWithoutCors, unknownIntegrityAlgorithm } from "../../../diagnostics/catalogue/html";
import { toError } from "../../../diagnostics/WebpackError";
import { contentOf } from "../../../graph/asset";
import { HtmlDocument } from "../HtmlDocument";
import { TextEdits, isJavascriptType, keywordsOf, writeStartTag, writeTag } from "../tags";
import type { EmittedPage } from "./emit-pages";
import { startOfHead } from "./head-tags";
import { findChunkTags } from "./inline-files";

const CHECKED_RELATIONS = ["stylesheet", "preload", "modulepreload"];
const DEFAULT_POLICY = {
  "script-src": "'self'",
  "style-src": "'self'",
  "object-src": "'none'",
  "base-uri": "'self'",
};

function digest(algorithm: string, content: string | Buffer): string {
  return `${algorithm}-${createHash(algorithm).update(content).digest("base64")}`;
}

export function addIntegrity(text: string, page: EmittedPage, compilation: Compilation): string {
  const { integrity } = page.options;
  if (!integrity) return text;
  const report = (problems: Error[], problem: Error) => {
    if (!problems.some(({ message }) => message === problem.message)) problems.push(problem);
  };
  if (!compilation.outputOptions.crossOriginLoading)
    report(compilation.warnings, toError(integrityWithoutCors()));
  const document = new HtmlDocument(text);
  const edits = new TextEdits(text);
  for (const { element, chunk, file } of findChunkTags(document, page, compilation)) {
    const relations = keywordsOf(element.attributes.get("rel"));
    if (element.name === "link" && !relations.some((rel) => CHECKED_RELATIONS.includes(rel))) continue;
    if (element.name === "link" && !relations.includes("stylesheet") && page.hintsWithoutIntegrity.has(chunk))
      continue;
    const chosen = typeof integrity === "function" ? integrity({ chunk, filename: file }) : integrity;
    const algorithms = chosen === true ? ["sha384"] : chosen || [];
    const unknown = algorithms.find((algorithm) => !getHashes().includes(algorithm));
    if (unknown !== undefined) report(compilation.errors, toError(unknownIntegrityAlgorithm(unknown)));
    if (unknown !== undefined || algorithms.length === 0) continue;
    const content = contentOf(compilation.getAsset(file)!.source);
    const value = algorithms.map((algorithm) => digest(algorithm, content)).join(" ");
    edits.replace(
      element.startTag,
      writeStartTag(element.name, { ...document.attributesOf(element), integrity: value }),
    );
  }
  return edits.toString();
}

export function addContentSecurityPolicy(text: string, { options: { csp } }: EmittedPage): string {
  if (!csp) return text;
  const document = new HtmlDocument(text);
  const isPolicy = (attributes: Map<string, string>) =>
    attributes.get("http-equiv")?.toLowerCase() === "content-security-policy";
  if (document.find("meta").some(({ attributes }) => isPolicy(attributes))) return text;
  const { policy = {}, hashFunction = "sha256", nonce } = csp === true ? {} : csp;
  const directives = Object.entries({ ...DEFAULT_POLICY, ...policy });
  const sources = new Map(directives.map(([name, given]) => [name, new Set([given].flat())]));
  const edits = new TextEdits(text);
  for (const element of document.elements) {
    const { name, attributes, text: code } = element;
    const type = attributes.get("type")?.toLowerCase();
    const isScript =
      name === "script" && (isJavascriptType(type) || type === "importmap" || type === "speculationrules");
    if (!isScript && name !== "style") continue;
    if (code && !attributes.has("src")) sources.get(`${name}-src`)!.add(`'${digest(hashFunction, code)}'`);
    if (nonce && !attributes.has("nonce")) {
      edits.replace(element.startTag, writeStartTag(name, { nonce, ...document.attributesOf(element) }));
    }
  }
  if (nonce) for (const name of ["script-src", "style-src"]) sources.get(name)!.add(`'nonce-${nonce}'`);
  const content = [...sources].map(([name, values]) => [name, ...values].join(" ").trim()).join("; ");
  edits.insert(
    startOfHead(document),
    writeTag({ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content } }),
  );
  return edits.toString();
}
