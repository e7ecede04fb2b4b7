/** `@import` and `url()`. */
import type { AtRule, Declaration } from "postcss";
import type { Range } from "../../../diagnostics/location";
import { isRemoteUrl, requestOfUrl } from "../../asset/embedded-urls";
import { type CommentOptions, readCommentOptions } from "../../markup-comments";
import { cssUrl, unescapeCss } from "../escapes";
import type { Condition } from "./facts";
import { isMalformedUrl } from "./parse-css";
import {
  type Fragment,
  type Sheet,
  type ValueNode,
  commentsBefore,
  innerText,
  isCall,
  rangeIn,
  rangeOfNode,
  significant,
} from "./Sheet";

const TAKES_STRINGS = /^(?:image|(?:-\w+-)?image-set)$/i;
const URL_CALL = /^(?:url|src)$/i;

export const MAY_HOLD_URL = /(?:url|src|image|image-set)\(/i;

/** Each import leaves its place: in a file made of many, only the top is a place for one. */
export function readImport(sheet: Sheet, rule: AtRule): void {
  const fragment = sheet.fragmentOf(rule);
  const [target, ...rest] = significant(fragment.nodes);
  const url = target?.type === "string" ? unescapeCss(target.value).trim() : urlOf(target);
  const range = rangeOfNode(rule);
  if (!url || rule.nodes) return void sheet.facts.problems.push({ kind: "invalid-import", range });
  const condition = readCondition(fragment, rest);
  const { ignore } = readComments(sheet, `${commentsBefore(rule)} ${rule.raws.afterName}`, range);
  if (ignore || !sheet.settings.imports || isRemoteUrl(url))
    sheet.facts.externalImports.push({ url, condition });
  else sheet.addRequest({ kind: "import", request: requestOfUrl(url), range, condition });
  sheet.remove(rule);
}

function readCondition(fragment: Fragment, nodes: ValueNode[]): Condition {
  const condition: Condition = {};
  if (/^layer$/i.test(nodes[0]?.value)) {
    const layer = nodes.shift()!;
    condition.layer = layer.type === "function" ? innerText(layer) : "";
  }
  const [next] = nodes;
  if (isCall(next, /^supports$/i)) {
    condition.supports = innerText(next);
    nodes.shift();
  }
  if (nodes.length > 0) condition.media = fragment.text.slice(nodes[0].sourceIndex).trim();
  return condition;
}

export function readUrls(sheet: Sheet, declaration: Declaration, fragment: Fragment): void {
  if (!sheet.settings.urls) return;
  // Comments before the declaration are for all of its URLs, and those inside it for the next one.
  const sharedComments = commentsBefore(declaration);
  let comments = declaration.raws.between ?? "";
  let isMainFont = declaration.prop.toLowerCase() === "src";
  const add = (node: ValueNode, url: string | undefined) => {
    const range = rangeIn(fragment, node);
    const { ignore, hint } = readComments(sheet, `${sharedComments} ${comments}`, range);
    comments = "";
    if (!ignore && url?.startsWith("#") && isCall(node, /^url$/i)) return sheet.replace(range, cssUrl(url));
    if (ignore || !url || isRemoteUrl(url) || /^(?:#|data:)/i.test(url)) return;
    const request = requestOfUrl(url);
    const written = sheet.text.slice(...range);
    const ifMissing = isCall(node, /^url$/i) && isMalformedUrl(written) ? written : undefined;
    sheet.replace(range, {
      url: sheet.addRequest({ kind: "url", request, range, isMainFont, hint, ifMissing }),
    });
    isMainFont = false;
  };
  const visit = (nodes: ValueNode[], takesStrings: boolean) => {
    for (const node of nodes) {
      if (node.type === "comment") comments += ` ${node.value}`;
      else if (node.type === "string" && takesStrings) add(node, unescapeCss(node.value));
      else if (node.type === "function" && URL_CALL.test(node.value)) add(node, urlOf(node));
      else if (node.type === "function") visit(node.nodes, TAKES_STRINGS.test(node.value));
    }
  };
  visit(fragment.nodes, false);
}

function urlOf(node: ValueNode | undefined): string | undefined {
  if (!isCall(node, URL_CALL)) return undefined;
  const [argument] = significant(node.nodes);
  if (!argument || argument.type === "function") return undefined;
  // postcss-value-parser keeps an unquoted URL in one piece only if `url` is in lower case.
  const isInPieces = argument.type !== "string" && node.value !== "url";
  return unescapeCss(isInPieces ? innerText(node) : argument.value).trim();
}

function readComments(sheet: Sheet, comments: string, range: Range): CommentOptions {
  const options = readCommentOptions(comments);
  if (options.invalid.length > 0) sheet.facts.problems.push({ kind: "invalid-comment", range });
  return options;
}
