// `module.hot` and `import.meta.webpackHot`.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { HotFact } from "../../dependencies/HotDependency";
import { rangeOf } from "../../parse/ast";
import type { Analysis } from "../Analysis";
import { constant, evaluateString } from "../evaluate";
import type { BlockFacts } from "../facts";
import type { NameHandler } from "../NameTable";
import { replaceReference, walkReference } from "../references";
import { walkExpressions } from "../walk-expressions";
import { evaluatesField } from "./esm/import-meta";
import type { SyntaxFeature } from "./index";

const ABSENT: NameHandler = {
  typeOf: () => "undefined",
  evaluate: (_analysis, members) => (members.length === 0 ? constant(undefined) : undefined),
  use: (analysis, reference) =>
    reference.role !== "write" && replaceReference(analysis, reference, "(void 0)"),
};

export const addHotModuleApi: SyntaxFeature = (names, { hot, sourceType, options }) => {
  const spellings = sourceType === "module" ? [] : ["module.hot"];
  if (evaluatesField(options, "webpackHot")) spellings.push("import.meta.webpackHot");
  for (const name of spellings) {
    names.add(name, hot ? PRESENT : ABSENT);
    if (!hot) continue;
    names.add(`${name}.accept`, takesRequests(name, "accept"));
    names.add(`${name}.decline`, takesRequests(name, "decline"));
  }
};

/** It is not taken to be truthy: the same code may also run at build time, where there are no updates. */
const PRESENT: NameHandler = {
  use(analysis, reference) {
    analysis.preventConcatenation("Hot Module Replacement");
    return replaceReference(
      analysis,
      reference,
      `${analysis.facts.moduleArgument}.hot`,
      RuntimeGlobals.module,
    );
  },
};

function takesRequests(name: string, method: HotFact["method"]): NameHandler {
  return {
    call(analysis, node) {
      const [first, ...rest] = node.arguments;
      const items = first?.type === "ArrayExpression" ? first.elements : [first];
      const requests = items.map((item) => evaluateString(analysis, item));
      if (requests.includes(undefined)) return false;
      walkReference(analysis, node.callee, "call", node);
      items.forEach((item, index) => {
        const fact: HotFact = { kind: "hot", name, method, request: requests[index]!, range: rangeOf(item!) };
        analysis.stateOf(HotRequests).facts.push(fact);
      });
      walkExpressions(analysis, rest);
      return true;
    },
  };
}

/** A request must lead to the same module as the import that spells it, so it takes over that one's attributes. */
class HotRequests {
  readonly facts: HotFact[] = [];

  constructor(private readonly analysis: Analysis) {}

  finish(): void {
    const blocks: BlockFacts[] = [this.analysis.facts];
    for (const block of blocks) blocks.push(...block.blocks);
    const dependencies = blocks.flatMap((block) => block.dependencies);
    for (const fact of this.facts) {
      for (const other of dependencies) {
        if (other.kind === "import-statement" && other.source.request === fact.request) {
          fact.importedBy = { syntax: "import", attributes: other.source.attributes };
        } else if (other.kind === "dynamic-import" && other.request === fact.request) {
          fact.importedBy ??= {
            syntax: "import()",
            attributes: (other as { attributes?: Record<string, string> }).attributes,
          };
        }
      }
      this.analysis.facts.dependencies.push(fact);
    }
  }
}
