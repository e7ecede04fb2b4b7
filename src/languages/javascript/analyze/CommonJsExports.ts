import type { CommonJsExportFact, CommonJsExportsFact } from "../dependencies/CommonJsExportsDependency";
import type { CommonJsReexportFact } from "../dependencies/CommonJsReexportDependency";
import { isFunction, rangeOf, staticKey, type CallNode, type Node, type NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { chainOf, freeNameOf, rootOf } from "./chains";
import { evaluate, evaluateString, truthinessOf } from "./evaluate";
import type { Edit } from "./facts";
import type { Role } from "./NameTable";
import { LocalModules } from "./syntax/amd/LocalModules";

export const UNUSED_EXPORT = "__webpack_unused_export__";

/**
 * What a CommonJS module does with its exports object. As long as it only sets and reads properties by name, its
 * exports are known and the unused ones can be dropped. Any other use lets the object escape, and nothing is known.
 */
export class CommonJsExports {
  private readonly exports: CommonJsExportFact[] = [];
  private readonly reexports: CommonJsReexportFact[] = [];
  private readonly namesRead = new Set<string>();
  /** The functions that can be reached through one export alone. */
  private readonly functions: { name: string; node: Node }[] = [];
  private escaped = false;
  private callsOwnExport = false;
  /** Whether `__esModule` is set: for certain, or only perhaps. */
  private marker?: "flagged" | "dynamic";

  constructor(private readonly analysis: Analysis) {}

  escape(): void {
    this.escaped = true;
  }

  read([name, ...deeper]: string[], role: Role): void {
    // A method such as `hasOwnProperty` looks at the whole object.
    if (name in Object.prototype) return this.escape();
    if (role === "call" && deeper.length === 0) this.callsOwnExport = true;
    if (role === "write" && deeper.length === 0) this.add(name, undefined, []);
    this.namesRead.add(name);
  }

  /** `exports.name = value`. The caller walks the value, unless it is passed on. */
  assign(name: string, target: Node, assignment: NodeOf<"AssignmentExpression">): void {
    if (name === "__proto__") return this.escape();
    const isStatement = this.analysis.statementValue === assignment;
    this.add(name, assignment.right, [[target.start, target.end, UNUSED_EXPORT]], isStatement);
    if (isStatement && this.passOn(name, assignment.right)) this.analysis.taken = assignment.right;
  }

  define(name: string, call: CallNode, descriptor: Node): void {
    const { source } = this.analysis;
    const isBare = source.slice(descriptor.end, call.end).trim() === ")";
    const properties = descriptor.type === "ObjectExpression" ? descriptor.properties : [];
    const value = properties.find(
      (each) => each.type === "Property" && staticKey(each.key, each.computed) === "value",
    );
    const removal: Edit[] =
      isBare && call.arguments[1].type === "Literal"
        ? [[call.start, descriptor.start, `${UNUSED_EXPORT} = (`]]
        : [];
    this.add(name, value?.type === "Property" ? value.value : undefined, removal, true);
    // An accessor receives the object as `this`.
    if (!value) this.callsOwnExport = true;
    for (const each of properties) {
      if (each !== value && each.type === "Property" && isFunction(each.value)) {
        this.functions.push({ name, node: each.value });
      }
    }
  }

  /** A property of the literal in `module.exports = { ... }`. */
  addProperty(
    name: string,
    { value, shorthand, method, kind }: NodeOf<"Property"> & { method?: boolean },
  ): void {
    let removal: Edit[] = [];
    if (shorthand) removal = this.analysis.scopes.lookUp(name) ? [[value.end, value.end, ": 0"]] : [];
    else if (kind === "init" && !method && (isFunction(value) || value.type === "Identifier")) {
      removal = [
        [value.start, value.start, "0 && ("],
        [value.end, value.end, ")"],
      ];
    }
    if (kind !== "init") this.callsOwnExport = true;
    this.add(name, value, removal, true);
  }

  /** Takes `require("a")` or `require("a").b` as the value of an export, or of the whole object. */
  passOn(name: string | undefined, value: Node): boolean {
    const { analysis } = this;
    const call = rootOf(value);
    if (
      call.type !== "CallExpression" ||
      call.arguments.length !== 1 ||
      freeNameOf(analysis, call.callee) !== "require"
    ) {
      return false;
    }
    const isPlain =
      analysis.comments.within(call.start, call.end).length === 0 &&
      !analysis.settings.definitions.require &&
      !analysis.hooks;
    const request = isPlain ? evaluateString(analysis, call.arguments[0]) : undefined;
    if (request === undefined || LocalModules.idOf(analysis, request)) return false;
    const path = chainOf(value, call).members;
    const fact: CommonJsReexportFact = {
      kind: "commonjs-reexport",
      request,
      range: rangeOf(call),
      optional: analysis.inTry,
      name,
      path,
    };
    this.reexports.push(fact);
    analysis.addDependency(fact);
    if (name === undefined) this.marker = "dynamic";
    return true;
  }

  finish(): void {
    const { facts, usesEval, usesThis, scopes } = this.analysis;
    const hasOwnVariable = scopes.lookUp("exports") !== undefined || scopes.lookUp("module") !== undefined;
    if (this.escaped || usesEval || hasOwnVariable || this.exports.length + this.reexports.length === 0) {
      return;
    }
    facts.exportsType = this.marker ?? "default";
    if (!this.marker) facts.defaultObject = "redirect";
    const keepsAll = this.callsOwnExport && usesThis;
    const isDroppable = (name: string | undefined) =>
      !keepsAll && (name === undefined ? this.namesRead.size === 0 : !this.namesRead.has(name));
    for (const fact of this.reexports) if (isDroppable(fact.name)) fact.followsUsage = true;
    this.tieRequiresToExports(isDroppable);
    const exports = this.exports.map((fact) => (isDroppable(fact.name) ? fact : { ...fact, removal: [] }));
    facts.dependencies.push({ kind: "commonjs-exports", exports } satisfies CommonJsExportsFact);
  }

  /** A `require` in the function of an unused export never runs, so its module need not be bundled. */
  private tieRequiresToExports(isDroppable: (name: string) => boolean): void {
    const functions = this.functions
      .filter(({ name }) => isDroppable(name))
      .sort((a, b) => a.node.start - b.node.start);
    const requires = this.analysis.facts.dependencies.filter((fact) => fact.kind === "require");
    let index = 0;
    for (const fact of requires.sort((a, b) => a.range[0] - b.range[0])) {
      while (index < functions.length && functions[index].node.end <= fact.range[0]) index++;
      if (functions[index]?.node.start <= fact.range[0]) fact.withinExport = functions[index].name;
    }
  }

  private add(name: string, value: Node | undefined, removal: Edit[], isStatement = false): void {
    if (name === "__esModule") {
      const isCertain = isStatement && this.analysis.scopes.isTopLevel && this.marker !== "dynamic";
      const isTrue = value !== undefined && truthinessOf(evaluate(this.analysis, value)) === true;
      this.marker = isCertain && isTrue ? "flagged" : "dynamic";
    }
    if (isStatement && value && isFunction(value)) this.functions.push({ name, node: value });
    this.exports.push({ name, removal });
  }
}
