import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import { Dependency, type ExportsSpec } from "../../../graph/Dependency";
import type { BindingFacts, Owner, Write } from "../analyze/facts";
import type { RenderContext } from "../generate/RenderContext";
import { isLive } from "../link/liveness";

export interface LocalExport {
  name: string;
  /** The variable that holds it, and that variable's index in `ModuleFacts.bindings`. */
  local: string;
  binding: Owner;
  /** Reading it before its declaration has run throws. */
  lexical?: boolean;
  /** It is a function whose calls are declared to have no side effects. */
  pure?: boolean;
  /** It is certainly no object, or it starts as one. */
  valueType?: "primitive" | "object";
  /** It is a function that reads its `this`. */
  usesThis?: boolean;
  /** The code that gives it a new value. */
  writes?: Write[];
}

/** An `export default` that declares no name of its own. */
export interface DefaultExportFact {
  keywords: Range;
  /** Where the value ends, and whether a semicolon stands there. */
  end: number;
  terminated: boolean;
  /** For a function declaration, which must stay one to be hoisted: where its name goes. */
  functionNameAt?: number;
  /** It is a function or a class whose `name` must be "default". */
  takesName: boolean;
}

export interface LocalExportsFact {
  kind: "local-exports";
  exports: LocalExport[];
  defaultExport?: DefaultExportFact;
}

/** The exports that an ES module declares itself. */
export class LocalExportsDependency extends Dependency {
  constructor(
    readonly fact: LocalExportsFact,
    private readonly bindings: readonly BindingFacts[],
  ) {
    super();
  }

  override get type(): string {
    return "harmony export specifier";
  }

  override getExports(): ExportsSpec {
    return {
      exports: this.fact.exports.map(({ name, binding, pure, valueType, usesThis }) => ({
        name,
        isPureFunction: pure,
        isPrimitive: valueType === "primitive",
        usesThis,
        constant: this.bindings[binding]?.constant,
      })),
    };
  }

  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }

  render(source: ReplaceSource, { linker, live, runtimeTemplate }: RenderContext): void {
    if (!this.fact.defaultExport) return;
    const { keywords, end, terminated, functionNameAt, takesName } = this.fact.defaultExport;
    const exported = this.fact.exports.find(({ name }) => name === "default")!;
    const variable = linker.variableOf(exported);
    const isNamed = takesName && isLive(live, exported.binding);
    if (functionNameAt !== undefined) {
      source.replace(keywords[0], keywords[1] - 1, "");
      source.insert(functionNameAt, ` ${variable}`);
      if (isNamed) linker.nameDefaultFunction(variable);
      return;
    }
    // A function or a class takes the name of the property that it is the value of.
    source.replace(
      keywords[0],
      keywords[1] - 1,
      `${runtimeTemplate.renderConst()} ${variable} =${isNamed ? ' { "default":' : ""}`,
    );
    const closing = (isNamed ? ' }["default"]' : "") + (terminated ? "" : ";");
    if (closing) source.insert(end, closing);
  }
}
