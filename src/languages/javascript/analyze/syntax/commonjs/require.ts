// `require` itself, `module.require`, and the members of `require` that Node has too.
import { unreadableCall } from "../../../../../diagnostics/catalogue/syntax";
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import type { MemberUse } from "../../../dependencies/requests/member-uses";
import { rangeOf, type CallNode, type Node, type NodeOf } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { evaluate } from "../../evaluate";
import type { NameHandler, NameTable } from "../../NameTable";
import { isOverwritten } from "../../references";
import { walkExpressions } from "../../walk-expressions";
import { LocalModules } from "../amd/LocalModules";
import type { SyntaxFeature } from "../index";
import {
  alwaysPresent,
  declareVariable,
  nativeRequire,
  standsFor,
  unsupported,
  replacedBy,
} from "../replacements";
import { parenthesize, walkRequest, type RequestUse } from "../requests/choices";
import { addUnknownContext } from "../requests/contexts";
import { staticRequest } from "../requests/formulas";
import { readMagicComments } from "../requests/magic-comments";
import { isOnlyValueOfDestination, memberUseOfChain, memberUsesOf } from "../requests/find-member-uses";

type Call = CallNode | NodeOf<"NewExpression">;

const { moduleCache, entryModuleId, moduleId, moduleLoaded } = RuntimeGlobals;

export const MAIN_MODULE = `${moduleCache}[${entryModuleId}]`;

export const addRequire: SyntaxFeature = (names, { options, sourceType }) => {
  if (options.commonjs === false || sourceType === "module") return;
  addRequireFunction(names.tableAt(["require"]));
  names.add("require", { alias: replacedBy("undefined") });
  names.add("module.require", requireCalls());
  names.add("require.main", standsFor(MAIN_MODULE, moduleCache, entryModuleId, moduleId, moduleLoaded));
  names.add("require.main.require", unsupported("require.main.require"));
  names.add("module.parent.require", unsupported("module.parent.require"));
  names.add("require.extensions", unsupported("require.extensions", "Use a loader instead."));
};

/** Makes `table` that of a require function which resolves from `folder`. */
export function addRequireFunction(table: NameTable, folder?: string): void {
  table.handlers.push(alwaysPresent("function"), requireCalls(folder), indirectUses(folder));
  table.add("cache", standsFor(moduleCache, moduleCache, moduleId, moduleLoaded));
  table.add("resolve", { ...alwaysPresent("function"), ...resolveCalls(false, folder) });
  table.add("resolveWeak", { ...alwaysPresent("function"), ...resolveCalls(true, folder) });
}

export function isIgnored(analysis: Analysis, node: Node): boolean {
  if (!analysis.settings.options.commonjsMagicComments) return false;
  return readMagicComments(analysis, rangeOf(node)).webpackIgnore === true;
}

function requireCalls(folder?: string): NameHandler {
  const rewrite = (analysis: Analysis, node: Call, memberUses?: MemberUse[], ownsUses?: boolean): boolean => {
    if (node.arguments.length !== 1) return rewriteOddCall(analysis, node);
    if (isIgnored(analysis, node)) return leaveToPlatform(analysis, node);
    walkRequest(analysis, node, node.arguments[0], requiring(analysis, folder, memberUses, ownsUses));
    return true;
  };
  return {
    call: (analysis, node) =>
      rewrite(analysis, node, memberUsesByCall(analysis, node), isOnlyValueOfDestination(analysis, node)),
    new(analysis, node) {
      const request = node.arguments.length === 1 ? staticRequest(analysis, node.arguments[0]) : undefined;
      if (request === undefined) return rewrite(analysis, node);
      // `new` gives what the function returns only if that is an object, so the call must stay a construction.
      analysis.edit(node.start, node.start, "new ");
      requiring(analysis, folder).add(request, rangeOf(node));
      return true;
    },
    useResult(analysis, reference) {
      const node = reference.node as CallNode;
      const isPlain = node.arguments.length === 1 && node.arguments[0].type !== "ArrayExpression";
      return isPlain && rewrite(analysis, node, [memberUseOfChain(reference)], !analysis.hooks);
    },
  };
}

function memberUsesByCall(analysis: Analysis, node: Node): MemberUse[] | undefined {
  return analysis.statementValue === node ? [] : memberUsesOf(analysis, node);
}

function requiring(
  analysis: Analysis,
  folder: string | undefined,
  memberUses?: MemberUse[],
  ownsUses?: boolean,
): RequestUse {
  const origin = { category: "commonjs", folder };
  return {
    add(request, range, isBranch) {
      const local = LocalModules.exportsOf(analysis, request);
      if (local) return analysis.edit(...range, local);
      const optional = analysis.inTry;
      const strictThis = analysis.settings.options.strictThisContextOnImports;
      analysis.addDependency({
        kind: "require",
        type: "cjs require",
        ...origin,
        request,
        range,
        optional,
        memberUses,
        strictThis,
        isBranch: isBranch || undefined,
        ownsUses: (ownsUses && memberUses && !isBranch) || undefined,
      });
    },
    context: { type: "cjs require context", ...origin, memberUses },
  };
}

/** A call with no argument is left to the handler of indirect uses. */
function rewriteOddCall(analysis: Analysis, node: Call): boolean {
  const { arguments: operands } = node;
  if (operands.length === 0) return false;
  // The loader in a Browserify bundle asks an outer `require` for what it lacks, as `require(name, true)`.
  const isFallback = operands.length === 2 && evaluate(analysis, operands[1])?.constant === true;
  if (!isFallback || analysis.settings.options.browserify === false) {
    analysis.report(
      "error",
      unreadableCall("require()", "it takes one request, or a list of requests and a callback"),
      node,
    );
  }
  analysis.replace(
    node,
    'Object(function () { var e = new Error("Cannot find module"); e.code = "MODULE_NOT_FOUND"; throw e; }())',
  );
  return true;
}

/** Keeps a call for the `require` of the platform that runs the bundle. */
function leaveToPlatform(analysis: Analysis, node: Call, member = ""): true {
  analysis.addDependency({
    kind: "filled-code",
    code: [nativeRequire(analysis), member],
    range: rangeOf(node.callee),
  });
  walkExpressions(analysis, node.arguments);
  return true;
}

function resolveCalls(weak: boolean, folder: string | undefined): NameHandler {
  const origin = { category: "commonjs", folder };
  return {
    call(analysis, node) {
      if (isIgnored(analysis, node)) return leaveToPlatform(analysis, node, ".resolve");
      if (node.arguments.length !== 1) return false;
      const [request] = node.arguments;
      // An id may be a number, which takes no member without parentheses.
      parenthesize(analysis, node, request);
      walkRequest(analysis, request, request, {
        add(request, range) {
          const local = LocalModules.idOf(analysis, request);
          if (local) return analysis.edit(...range, local);
          const optional = analysis.inTry;
          analysis.addDependency({
            kind: "module-id",
            type: "require.resolve",
            ...origin,
            request,
            range,
            optional,
            weak,
          });
        },
        context: {
          type: "require.resolve context",
          ...origin,
          member: ".resolve",
          options: { mode: weak ? "weak" : "sync" },
        },
      });
      return true;
    },
  };
}

function indirectUses(folder: string | undefined): NameHandler {
  return {
    use(analysis, reference) {
      const { node, shorthand, role } = reference;
      if (isOverwritten(reference)) {
        if (!analysis.scopes.lookUp("require")) declareVariable(analysis, "require");
        return true;
      }
      if (shorthand) {
        analysis.edit(node.start, node.start, `${analysis.source.slice(node.start, node.end)}: `);
      }
      // `new require.a()` must not become `new __webpack_require__(id).a()`.
      if (role === "new") analysis.edit(node.start, node.start, "(");
      addUnknownContext(analysis, node, { type: "cjs require context", category: "commonjs", folder });
      if (role === "new") analysis.edit(node.end, node.end, ")");
      return true;
    },
  };
}
