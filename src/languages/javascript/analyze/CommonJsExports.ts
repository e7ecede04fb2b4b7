import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import type { CommonJsExportFact, CommonJsExportsFact } from "../dependencies/CommonJsExportsDependency";
import type { CommonJsReexportFact } from "../dependencies/CommonJsReexportDependency";
import type { NameLocation } from "../dependencies/requests/member-uses";
import { isFunction, rangeOf, staticKey, type CallNode, type Node, type NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { chainOf, freeNameOf, rootOf } from "./chains";
import { evaluate, evaluateString, truthinessOf } from "./evaluate";
import { tieRequiresToExports } from "./export-reach";
import type { Edit } from "./facts";
import type { Role } from "./NameTable";
import type { Binding } from "./Scopes";
import { LocalModules } from "./syntax/amd/LocalModules";
import { locationOfKey, locationOfMember } from "./syntax/requests/find-member-uses";
import { ThisUses } from "./ThisUses";

export const UNUSED_EXPORT = "__webpack_unused_export__";

/** An expression, or the variable that it named where it stood. Undefined when nothing is known of the value. */
type Value = Node | Binding | undefined;

/**
 * What a CommonJS module does with its exports object. As long as it only sets and reads properties by name, its
 * exports are known and the unused ones can be dropped. Any other use lets the object escape, and nothing is known.
 */
export class CommonJsExports {
  private readonly exports: CommonJsExportFact[] = [];
  private readonly reexports: CommonJsReexportFact[] = [];
  private readonly namesRead = new Set<string>();
  private readonly reads: CommonJsExportsFact["reads"] = [];
  /** The names that some place spells in a way that cannot be rewritten. */
  private readonly fixedNames = new Set<string>();
  /** The functions, and the names of variables, that are given to an export and to nothing else. */
  private readonly exportValues: { name: string; node: Node }[] = [];
  /** Every value that each export is given. */
  private readonly values = new Map<string, Value[]>();
  /** The exports that the module calls as methods. */
  private readonly namesCalled = new Set<string>();
  /** Getters and setters, which receive the object as `this`. */
  private readonly accessors: Value[] = [];
  private readonly setters = new Set<string>();
  private readonly namesAssigned = new Set<string>();
  private escaped = false;
  /** The values that are assigned to `module.exports`. */
  private readonly replacements: Node[] = [];
  /** The place of the last value that `__esModule` is given. */
  private markerAt = -1;
  /** Whether `__esModule` is set: for certain, or only perhaps. */
  private marker?: "flagged" | "dynamic";

  constructor(private readonly analysis: Analysis) {}

  escape(): void {
    this.escaped = true;
  }

  read([name, ...deeper]: string[], member: Node, role: Role): void {
    // A method such as `hasOwnProperty` looks at the whole object.
    if (name in Object.prototype) return this.escape();
    if (role === "call" && deeper.length === 0) this.namesCalled.add(name);
    if (role === "write" && deeper.length === 0) this.add(name, undefined, []);
    this.namesRead.add(name);
    this.reads.push({ name, location: locationOfMember(member)! });
  }

  /** `module.exports = value`. */
  replace(value: Node): void {
    this.replacements.push(value);
  }

  /** `exports.name = value`. The caller walks the value, unless it is passed on. */
  assign(name: string, target: Node, assignment: NodeOf<"AssignmentExpression">): void {
    if (name === "__proto__") return this.escape();
    const isStatement = this.analysis.statementValue === assignment;
    this.namesAssigned.add(name);
    const removal: Edit[] = [[target.start, target.end, UNUSED_EXPORT]];
    this.add(name, assignment.right, removal, isStatement ? assignment : undefined);
    this.locate(locationOfMember(target));
    if (isStatement && this.passOn(name, assignment.right)) this.analysis.handledValue = assignment.right;
  }

  define(name: string, call: CallNode, descriptor: Node): void {
    const { source } = this.analysis;
    const isBare = source.slice(descriptor.end, call.end).trim() === ")";
    const properties = descriptor.type === "ObjectExpression" ? descriptor.properties : [];
    const keys = properties.map((each) =>
      each.type === "Property" && each.kind === "init" ? staticKey(each.key, each.computed) : undefined,
    );
    const field = (key: string) =>
      (properties[keys.lastIndexOf(key)] as NodeOf<"Property"> | undefined)?.value;
    // Any other descriptor may hold accessors that cannot be seen.
    if (descriptor.type !== "ObjectExpression" || keys.includes(undefined) || keys.includes("__proto__")) {
      this.accessors.push(undefined);
      this.fixedNames.add(name);
      return this.add(name, undefined, []);
    }
    const removal: Edit[] =
      isBare && call.arguments[1].type === "Literal"
        ? [[call.start, descriptor.start, `${UNUSED_EXPORT} = (`]]
        : [];
    this.add(name, field("value"), removal, call);
    const [, key] = call.arguments;
    this.locate(key.type === "Literal" ? [key.start, key.end, "string"] : undefined);
    for (const kind of ["get", "set"] as const) {
      const accessor = field(kind);
      if (accessor) this.addAccessor(name, kind, accessor);
    }
  }

  /** A property of the literal in `module.exports = { ... }`. */
  addProperty(name: string, property: NodeOf<"Property"> & { method?: boolean }, assignment: Node): void {
    const { value, shorthand, method, kind } = property;
    if (kind !== "init") {
      this.fixedNames.add(name);
      this.add(name, undefined, []);
      return this.addAccessor(name, kind, value);
    }
    let removal: Edit[] = [];
    if (shorthand) removal = this.analysis.scopes.lookUp(name) ? [[value.end, value.end, ": 0"]] : [];
    else if (
      !method &&
      (isFunction(value) || (value.type === "Identifier" && this.analysis.scopes.lookUp(value.name)))
    ) {
      removal = [
        [value.start, value.start, "0 && ("],
        [value.end, value.end, ")"],
      ];
    }
    this.add(name, value, removal, assignment);
    // A function or a class takes its `name` from the key.
    const isNamedByKey = isFunction(value) || value.type === "ClassExpression";
    this.locate(isNamedByKey ? undefined : locationOfKey(this.analysis, property));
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
    const { facts } = this.analysis;
    if (this.mayEscape() || this.exports.length + this.reexports.length === 0) return;
    // The mark may have been put on an object that is then replaced.
    const lacksMark = ({ start, end }: Node) => this.markerAt < start || this.markerAt >= end;
    if (this.marker && this.replacements.some(lacksMark)) this.marker = "dynamic";
    facts.exportsType = this.marker ?? "default";
    if (!this.marker) facts.defaultObject = "redirect";
    // After `module.exports = require("a")`, what is set or called here is a part of the other module's object.
    const sharesObject = this.reexports.some(({ name }) => name === undefined);
    const ignoringThis = new Set(
      [...this.values.keys()].filter((name) => !sharesObject && this.ignoreThis(this.values.get(name)!)),
    );
    const keepsAll =
      (sharesObject && this.exports.length > 0) ||
      !this.ignoreThis(this.accessors) ||
      [...this.namesCalled].some((name) => !ignoringThis.has(name));
    // An assignment runs a setter, so both must stay even if nothing reads the export.
    for (const name of this.setters) if (this.namesAssigned.has(name)) this.namesRead.add(name);
    const isDroppable = (name: string | undefined) =>
      !keepsAll && (name === undefined ? this.namesRead.size === 0 : !this.namesRead.has(name));
    for (const fact of this.reexports) if (isDroppable(fact.name)) fact.followsUsage = true;
    tieRequiresToExports(
      this.analysis,
      this.exportValues.filter(({ name }) => isDroppable(name)),
    );
    for (const fact of this.exports) {
      if (!isDroppable(fact.name)) fact.removal = [];
      if (ignoringThis.has(fact.name)) fact.ignoresThis = true;
    }
    const renamable = keepsAll || sharesObject ? [] : this.findRenamable();
    facts.dependencies.push({
      kind: "commonjs-exports",
      exports: this.exports,
      reads: renamable.length > 0 ? this.reads : [],
      renamable,
    } satisfies CommonJsExportsFact);
  }

  private mayEscape(): boolean {
    const { facts, usesEval, usesWith, scopes } = this.analysis;
    const hasOwnVariable = scopes.lookUp("exports") !== undefined || scopes.lookUp("module") !== undefined;
    // `require.cache` and `require.main` lead to the object too.
    const readsCache = facts.runtimeRequirements.includes(RuntimeGlobals.moduleCache);
    return this.escaped || usesEval || usesWith || hasOwnVariable || readsCache;
  }

  private ignoreThis(values: Value[]): boolean {
    const thisUses = this.analysis.stateOf(ThisUses);
    const usesThis = (value: Value) =>
      value && "type" in value ? thisUses.ofValue(value) : thisUses.ofVariable(value);
    return values.every((value) => usesThis(value) === false);
  }

  /** Mangling must reach every place that spells a name, and must not pick a name that is only read. */
  private findRenamable(): string[] {
    const readsMissingName = [...this.namesRead].some((name) => !this.values.has(name));
    if (readsMissingName || this.analysis.hooks) return [];
    return [...this.values.keys()].filter(
      (name) => !this.fixedNames.has(name) && !(name in Object.prototype),
    );
  }

  private addAccessor(name: string, kind: "get" | "set", accessor: Node): void {
    this.accessors.push(this.valueOf(accessor));
    if (isFunction(accessor)) this.exportValues.push({ name, node: accessor });
    if (kind === "set") this.setters.add(name);
  }

  /** `statement` is the expression that sets the export, if it is a statement by itself and its value is dropped. */
  private add(name: string, value: Node | undefined, removal: Edit[], statement?: Node): void {
    if (name === "__esModule") this.mark(value, statement);
    if (statement && (isFunction(value) || value?.type === "Identifier"))
      this.exportValues.push({ name, node: value });
    this.exports.push({ name, removal });
    if (!this.values.has(name)) this.values.set(name, []);
    this.values.get(name)!.push(this.valueOf(value));
  }

  /** Notes where the export that was added last is spelled. */
  private locate(location: NameLocation | undefined): void {
    const added = this.exports.at(-1)!;
    if (location) added.location = location;
    else this.fixedNames.add(added.name);
  }

  private mark(value: Node | undefined, statement: Node | undefined): void {
    const alwaysRuns = this.analysis.tree.program.body.some(
      (each) => each.type === "ExpressionStatement" && each.expression === statement,
    );
    const isTrue = value !== undefined && truthinessOf(evaluate(this.analysis, value)) === true;
    this.marker = alwaysRuns && isTrue && this.marker !== "dynamic" ? "flagged" : "dynamic";
    this.markerAt = value?.start ?? -1;
  }

  private valueOf(node: Node | undefined): Value {
    return node?.type === "Identifier" ? this.analysis.scopes.lookUp(node.name) : node;
  }
}
