// Names as plugins see them: which are free, what they stand for, and the tags that plugins put on them.
import type { Range } from "../../../diagnostics/location";
import type { Foreign } from "../../../support/foreign";
import type { Analysis } from "../analyze/Analysis";
import { chainOf, freeNameOf, rootOf } from "../analyze/chains";
import type { Binding } from "../analyze/Scopes";
import { rangeOf, type Node } from "../parse/ast";
import type { NamedHooks } from "./parser-hooks";

/** The tag of every imported name. Its data has the `name`, the `source` and the `ids`. */
export const harmonySpecifierTag = Symbol("harmony import");

interface TagInfo {
  tag: symbol;
  data: unknown;
}

export interface VariableInfo {
  /** The name under which hooks are called. A plain declared variable has none. */
  name: string | undefined;
  /** The latest first. */
  tags: TagInfo[];
}

/** A chain of static members, as in `a.b?.c`. */
export interface NamedChain {
  root: VariableInfo;
  name: string | undefined;
  members: string[];
  optionals: boolean[];
  /** The range of the object of each member. */
  ranges: Range[];
  /** `nodes[n]` is the root with its first `n` members. */
  nodes: Node[];
}

export class Variables {
  /** The data of the tag whose hook is being called. */
  currentTagData: unknown;
  private readonly overrides = new Map<Binding | string, VariableInfo>();

  constructor(private readonly analysis: Analysis) {}

  infoOf(name: string): VariableInfo {
    const binding = this.analysis.scopes.lookUp(name);
    const override = this.overrides.get(this.keyOf(name));
    if (!binding?.imported) {
      return override ?? { name: binding ? binding.alias || undefined : name, tags: [] };
    }
    const { source, ids } = binding.imported;
    const data = {
      name,
      source: source.request,
      ids,
      sourceOrder: source.order,
      attributes: source.attributes,
    };
    return { name, tags: [...(override?.tags ?? []), { tag: harmonySpecifierTag, data }] };
  }

  set(name: string, info: VariableInfo): void {
    this.overrides.set(this.keyOf(name), info);
  }

  tag(name: string, tag: symbol, data: unknown): void {
    const earlier = this.overrides.get(this.keyOf(name));
    this.set(name, { name: this.infoOf(name).name ?? name, tags: [{ tag, data }, ...(earlier?.tags ?? [])] });
  }

  /** Undefined unless the chain starts with a name, `this` or `import.meta`. */
  chainOf(expression: Node): NamedChain | undefined {
    const node = expression.type === "ChainExpression" ? expression.expression : expression;
    const start = rootOf(node);
    const rootName = start.type === "Identifier" ? start.name : freeNameOf(this.analysis, start);
    if (rootName === undefined) return undefined;
    const root = start.type === "Identifier" ? this.infoOf(rootName) : { name: rootName, tags: [] };
    const { members, nodes } = chainOf(node, start);
    return {
      root,
      name: root.name === undefined ? undefined : [root.name, ...members].join("."),
      members,
      optionals: nodes.slice(1).map((link) => link.type === "MemberExpression" && link.optional),
      ranges: nodes.slice(0, -1).map(rangeOf),
      nodes,
    };
  }

  /** Calls the hooks of the variable's tags, then the hook of its name, until one gives an answer. */
  call(hooks: NamedHooks, { name, tags }: VariableInfo, ...operands: unknown[]): Foreign {
    for (const { tag, data } of tags) {
      this.currentTagData = data;
      const answer = hooks.get(tag)?.call(...operands);
      this.currentTagData = undefined;
      if (answer !== undefined) return answer;
    }
    return name === undefined ? undefined : hooks.get(name)?.call(...operands);
  }

  /** Calls the hook of the whole dotted name that `node` spells. */
  callFor(hooks: NamedHooks, node: Node, ...operands: unknown[]) {
    const chain = this.chainOf(node);
    if (!chain) return undefined;
    return this.call(
      hooks,
      chain.members.length === 0 ? chain.root : { name: chain.name, tags: [] },
      ...operands,
    );
  }

  /** Top-level variables are keyed by name, because an import is tagged before its binding exists. */
  private keyOf(name: string): Binding | string {
    const binding = this.analysis.scopes.lookUp(name);
    return binding && !binding.isTopLevel ? binding : name;
  }
}
