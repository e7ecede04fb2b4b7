// `new URL("./image.png", import.meta.url)` and `import.meta.resolve("./image.png")`.
import type { Range } from "../../../../../diagnostics/location";
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import type { Formula } from "../../../dependencies/place/formula";
import type { UrlHint } from "../../../../url-hints";
import { rangeOf, type Node, type NodeOf } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { freeNameOf } from "../../chains";
import { ANY_REQUEST, type NameHandler } from "../../NameTable";
import { walkExpression } from "../../walk-expressions";
import type { SyntaxFeature } from "../index";
import { addContextCall } from "../requests/contexts";
import { patternOf, staticRequest } from "../requests/formulas";
import { readMagicComments, type MagicOptions } from "../requests/magic-comments";

const NAMES_A_FOLDER = /^$|(?:^|\/)\.{1,2}$|^[^:?#]*\/$/;

export const addAssetUrls: SyntaxFeature = (names, { options }) => {
  if (options.url === false) return;
  const handler: NameHandler = {
    new: rewriteUrl,
    isPure: (analysis, node) => staticRequest(analysis, pathOfUrl(analysis, node)) !== undefined,
  };
  names.add("URL", handler);
  names.addImported(`URL from ${ANY_REQUEST}`, handler);
};

/** The global class, or an import of that name, as from Node's "url". */
export function isUrlClass(analysis: Analysis, node: Node): boolean {
  if (node.type !== "Identifier" || node.name !== "URL") return false;
  const binding = analysis.scopes.lookUp("URL");
  return binding === undefined || binding.imported !== undefined;
}

/** The first argument of `new URL(path, import.meta.url)`. */
export function pathOfUrl(analysis: Analysis, node: Node): Node | undefined {
  if (node.type !== "NewExpression" || node.arguments.length !== 2) return undefined;
  const [path, base] = node.arguments;
  const isRelativeToModule =
    path.type !== "SpreadElement" && freeNameOf(analysis, base) === "import.meta.url";
  return isRelativeToModule && isUrlClass(analysis, node.callee) ? path : undefined;
}

function rewriteUrl(analysis: Analysis, node: NodeOf<"NewExpression">): boolean {
  const path = pathOfUrl(analysis, node);
  if (!path) return false;
  const { dynamicUrl, url } = analysis.settings.options;
  const magic = readMagicComments(analysis, rangeOf(node));
  const { webpackIgnore, webpackInclude, webpackExclude } = magic;
  const request = staticRequest(analysis, path);
  analysis.freeNames.add("URL");
  if (webpackIgnore || (typeof request === "string" && NAMES_A_FOLDER.test(request))) {
    walkExpression(analysis, path);
  } else if (request !== undefined)
    return addUrl(analysis, "new URL()", request, rangeOf(node), hintOf(magic));
  else if (dynamicUrl === false) return false;
  else {
    const options = {
      include: webpackInclude && patternOf(webpackInclude),
      exclude: webpackExclude && patternOf(webpackExclude),
    };
    addContextCall(analysis, rangeOf(path), path, { type: "new URL() context", category: "url", options });
    if (url === "relative") {
      analysis.replace(node.callee, RuntimeGlobals.relativeUrl, RuntimeGlobals.relativeUrl);
    }
  }
  analysis.replace(node.arguments[1], RuntimeGlobals.baseURI, RuntimeGlobals.baseURI);
  return true;
}

export function hintOf(magic: MagicOptions): UrlHint | undefined {
  const isOn = (order: boolean | number | undefined) => (order === undefined ? undefined : order !== false);
  const {
    webpackFetchPriority: fetchPriority,
    webpackAs: as,
    webpackType: type,
    webpackMedia: media,
  } = magic;
  const hint = {
    prefetch: isOn(magic.webpackPrefetch),
    preload: isOn(magic.webpackPreload),
    fetchPriority,
    as,
    type,
    media,
  };
  const given = Object.entries(hint).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function addUrl(analysis: Analysis, type: string, request: Formula, range: Range, hint?: UrlHint): true {
  const { settings, owner, inTry: optional } = analysis;
  const relative = settings.options.url === "relative";
  analysis.addDependency({
    kind: "url",
    type,
    category: "url",
    request,
    range,
    relative,
    owner,
    optional,
    hint,
  });
  return true;
}

function resolvedRequest(analysis: Analysis, operands: readonly Node[]): Formula | undefined {
  const isEnabled = analysis.settings.options.url !== false && operands.length === 1;
  return isEnabled ? staticRequest(analysis, operands[0]) : undefined;
}

export const importMetaResolve: NameHandler = {
  isPure: (analysis, node) => resolvedRequest(analysis, node.arguments) !== undefined,
  call(analysis, node) {
    const request = resolvedRequest(analysis, node.arguments);
    if (request === undefined || readMagicComments(analysis, rangeOf(node)).webpackIgnore) return false;
    analysis.freeNames.add("URL");
    analysis.edit(node.end - 1, node.end, ".href");
    return addUrl(analysis, "import.meta.resolve()", request, [node.start, node.end - 1]);
  },
};
