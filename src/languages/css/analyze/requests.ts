/** `@import` and `url()`. */
import type { AtRule, Declaration } from "postcss";
import { escapePath } from "../../../support/paths";
import { unescapeCss } from "../escapes";
import type { Condition } from "./facts";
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

const IGNORE_COMMENT = /webpackIgnore\s*:\s*true/;
const AS_COMMENT = /webpackAs\s*:\s*["'](\w+)/;
const REMOTE_URL = /^(?:\/\/|(?!(?:file|data):)[a-z][a-z\d+.-]+:)/i;
const IMAGE_SET = /^(?:-\w+-)?image-set$/i;
const URL_CALL = /^(?:url|src)$/i;

export const MAY_HOLD_URL = /(?:url|src|image-set)\(/i;

/** Each import leaves its place: in a file made of many, only the top is a place for one. */
export function readImport(sheet: Sheet, rule: AtRule): void {
  const fragment = sheet.fragmentOf(rule);
  const [target, ...rest] = significant(fragment.nodes);
  const url = target?.type === "string" ? unescapeCss(target.value).trim() : urlOf(target);
  const range = rangeOfNode(rule);
  if (!url || rule.nodes) return void sheet.facts.problems.push({ kind: "invalid-import", range });
  const condition = readCondition(fragment, rest);
  const isIgnored =
    !sheet.settings.imports || IGNORE_COMMENT.test(commentsBefore(rule) + rule.raws.afterName);
  if (isIgnored || REMOTE_URL.test(url)) sheet.facts.externalImports.push({ url, condition });
  else sheet.addRequest({ kind: "import", request: toRequest(url), range, condition });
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
  let isIgnored = IGNORE_COMMENT.test(declaration.raws.between ?? "");
  const allAreIgnored = IGNORE_COMMENT.test(commentsBefore(declaration));
  const isFontSource = declaration.prop.toLowerCase() === "src";
  let preloadAs = isFontSource ? (AS_COMMENT.exec(declaration.toString())?.[1] ?? "font") : undefined;
  const add = (node: ValueNode, url: string | undefined) => {
    const isKept = allAreIgnored || isIgnored || !url || REMOTE_URL.test(url) || /^(?:#|data:)/i.test(url);
    isIgnored = false;
    if (isKept) return;
    const range = rangeIn(fragment, node);
    sheet.replace(range, {
      url: sheet.addRequest({ kind: "url", request: toRequest(url), range, preloadAs }),
    });
    preloadAs = undefined;
  };
  const visit = (nodes: ValueNode[], takesStrings: boolean) => {
    for (const node of nodes) {
      if (node.type === "comment") isIgnored ||= IGNORE_COMMENT.test(node.value);
      else if (node.type === "string" && takesStrings) add(node, unescapeCss(node.value));
      else if (node.type === "function" && URL_CALL.test(node.value)) add(node, urlOf(node));
      else if (node.type === "function") visit(node.nodes, IMAGE_SET.test(node.value));
    }
  };
  visit(fragment.nodes, false);
}

function urlOf(node: ValueNode | undefined): string | undefined {
  if (!isCall(node, URL_CALL)) return undefined;
  const [argument] = significant(node.nodes);
  return argument && argument.type !== "function" ? unescapeCss(argument.value).trim() : undefined;
}

/** A leading `~` is css-loader's mark for a package. */
function toRequest(url: string): string {
  if (/^data:/i.test(url)) return url;
  const request = url.replace(/^~(?!\/)/, "");
  const pathEnd = request.search(/[?#]|$/);
  try {
    // An encoded `#` or `?` is part of the file's name.
    return escapePath(decodeURIComponent(request.slice(0, pathEnd))) + decodeURI(request.slice(pathEnd));
  } catch {
    return request;
  }
}
