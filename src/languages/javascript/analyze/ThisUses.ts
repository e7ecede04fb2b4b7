import type { Node } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { onlyValueOf } from "./known-values";
import type { Binding } from "./Scopes";

/** Which functions use their `this`. A call such as `library.f()` lets those reach every export of the library. */
export class ThisUses {
  private readonly readers = new Set<Node>();
  /** These only hand it to code that is not known, as `other.apply(this, arguments)` does. */
  private readonly passers = new Set<Node>();
  private passed: Node | undefined;

  constructor(private readonly analysis: Analysis) {}

  /** To be called before the walk of a `this` that is the first argument of `.call`, `.apply` or `.bind`. */
  expectPassed(node: Node): void {
    this.passed = node;
  }

  /** `node` is left out for code that the walk does not see, as in `eval()`. */
  note(node?: Node): void {
    const { thisOwner } = this.analysis;
    if (thisOwner) (node && node === this.passed ? this.passers : this.readers).add(thisOwner);
  }

  /** Whether calling the value uses `this`, or undefined if that is not known. For use after the walk. */
  ofValue(value: Node | undefined): boolean | undefined {
    switch (value?.type) {
      case "FunctionDeclaration":
      case "FunctionExpression":
        if (this.readers.has(value)) return true;
        // A plugin may have kept the walk out of some of the code.
        return this.passers.has(value) || this.analysis.hooks ? undefined : false;
      case "ArrowFunctionExpression":
      case "ClassDeclaration":
      case "ClassExpression":
      case "Literal":
      case "UnaryExpression":
        return false;
      case "AssignmentExpression":
        return value.operator === "=" ? this.ofValue(value.right) : undefined;
      default:
        return undefined;
    }
  }

  /** The same for the value of a variable, through others as in `const f = g`. */
  ofVariable(binding: Binding | undefined): boolean | undefined {
    const { analysis } = this;
    const seen = new Set<Node>();
    let value = onlyValueOf(analysis, binding);
    while (value?.type === "Identifier" && !seen.has(value)) {
      seen.add(value);
      value = onlyValueOf(analysis, analysis.scopes.lookUp(value.name));
    }
    return this.ofValue(value);
  }
}
