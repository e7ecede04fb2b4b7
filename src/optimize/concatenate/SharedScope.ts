import { ConcatSource, type Source } from "webpack-sources";
import {
  JAVASCRIPT_SOURCE_TYPES,
  type CodeGenerationContext,
  type CodeGenerationResult,
  type Module,
} from "../../graph/Module";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import type { InitFragment } from "../../languages/InitFragment";
import type { BindingFacts } from "../../languages/javascript/analyze/facts";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import {
  isImported,
  renderDefaultName,
  renderExportsObject,
  renderOwnExports,
  usedExportsOf,
} from "../../languages/javascript/generate/export-getters";
import {
  ExportsVariable,
  ImportedModule,
  ImportedModules,
  UNDEFINED,
  type LinkContext,
} from "../../languages/javascript/generate/ImportedModules";
import { inlinedConstantOf } from "../../languages/javascript/generate/inlined-constants";
import type { Access } from "../../languages/javascript/generate/RenderContext";
import { ExportFollower } from "../../languages/javascript/link/follow-exports";
import { importCycleOf } from "../../languages/javascript/link/import-cycles";
import type { Ids, Import } from "../../languages/javascript/link/imports";
import { factsOf, rootModuleOf } from "../../languages/javascript/link/module-facts";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import type { ExternalModule } from "../../render/externals/ExternalModule";
import { toComment } from "../../support/quote";
import { ConcatenationScope } from "./ConcatenationScope";
import type { Group, HoistedGroup } from "./find-groups";
import { ScopeNames } from "./ScopeNames";

/** What runs, in order: the code of a member, or the import of a module from outside. */
type Part = ConcatenationScope | ImportedModule;

/** Where an import leaves the re-exports of the members: at a member's own export, or at a dependency on another module. */
interface Resolution {
  imported: Import;
  member?: ConcatenationScope;
  dependency: EsmDependency;
}

/**
 * Generates a ConcatenatedModule's code for one runtime. Names are settled from the facts first, so that each
 * member's generator can write the final text: nothing is parsed again and nothing is patched afterwards.
 */
export class SharedScope {
  private readonly context: LinkContext;
  private readonly members = new Map<Module, ConcatenationScope>();
  private readonly root: ConcatenationScope;
  private readonly wrapped: HoistedGroup[];
  private readonly names: ScopeNames;
  private readonly imports: ImportedModules;
  private readonly follower: ExportFollower;
  private readonly namespaces = new Map<ConcatenationScope, string>();
  private readonly places = new Map<Part, number>();
  /** For each import cycle, the place of the first part that belongs to it. */
  private readonly cycleStarts = new Map<ReadonlySet<Module>, number>();
  private readonly chunkInitFragments: InitFragment[] = [];
  private defaultNaming = "";
  private rootNamespaceIsRead = false;

  /** `module` stands for the group in the module graph: a ConcatenatedModule, or the root of a wrapped group. */
  constructor(
    private readonly module: Module,
    { root, hoisted, wrapped = [] }: HoistedGroup & Partial<Group>,
    context: CodeGenerationContext,
  ) {
    for (const member of [root, ...hoisted])
      this.members.set(member, new ConcatenationScope(member, this, context.moduleGraph));
    this.wrapped = wrapped;
    // The code of wrapped modules stands inside this scope too, so no name here may hide a global from it.
    const enclosed = [...this.members.keys(), ...wrapped.flatMap((group) => [group.root, ...group.hoisted])];
    const outerNames = context.exportsAccessors?.values() ?? [];
    this.names = new ScopeNames(
      enclosed.map((each) => factsOf(each) ?? { freeNames: each.buildInfo?.freeNames ?? [] }),
      outerNames,
    );
    const exportsAccessors =
      context.exportsAccessors ??
      new Map(wrapped.map((group) => [group.root, this.names.create(hintFor(group.root, context))]));
    this.context = { ...context, exportsAccessors, runtimeRequirements: new Set() };
    this.imports = new ImportedModules(this.context, (hint) => this.names.create(hint));
    this.follower = new ExportFollower(context.moduleGraph, (each) => this.members.has(each));
    this.root = this.members.get(root)!;
    // Imports of the root now lead to the module that took its place.
    this.members.set(module, this.root);
  }

  generate(): CodeGenerationResult {
    const parts = this.orderParts();
    parts.forEach((part, place) => this.places.set(part, place));
    const members = parts.filter((part) => part instanceof ConcatenationScope);
    this.assignNames(members);
    // An external's `import` statement is written last, when it is known what the others take from it.
    const importers = members.filter(({ module }) => !module.buildInfo?.valueVariable);
    const codeOf = new Map(importers.map((member) => [member, this.generateMember(member)]));
    const data = new Map<string, unknown>();
    const source = new ConcatSource(this.renderExportsObjects(data) + this.defaultNaming);
    for (const group of this.wrapped) source.add(this.generateWrapped(group));
    for (const part of parts) {
      if (part instanceof ImportedModule) {
        source.add(this.imports.renderImport(part) + this.imports.renderViews(part));
        continue;
      }
      // The semicolon keeps the last statement of one module from running on into the next.
      source.add(`;${this.commentFor(part.module)}`);
      source.add(codeOf.get(part) ?? this.generateMember(part));
      source.add(part.value ? `\n${this.imports.renderViews(part.value)}` : "\n;");
    }
    data.set("topLevelDeclarations", [
      ...this.names.declared,
      ...members.flatMap(({ facts }) => facts?.providedNames ?? []),
    ]);
    data.set("freeNames", [...this.names.freeNames]);
    if (this.chunkInitFragments.length > 0) data.set("chunkInitFragments", this.chunkInitFragments);
    return {
      sources: new Map([["javascript", source]]),
      runtimeRequirements: this.context.runtimeRequirements,
      data,
    };
  }

  access(reader: ConcatenationScope, dependency: EsmDependency, ids: Ids, isHoisted: boolean): Access {
    const { moduleGraph } = this.context;
    const constant = inlinedConstantOf(moduleGraph, dependency);
    if (constant) return constant;
    const resolution = this.resolve(dependency, ids);
    if (!resolution) return this.imports.access(dependency, ids);
    const { imported, member } = resolution;
    if (!member) {
      const variable = this.imports.add(resolution.dependency)!;
      const mayBeUnset = this.places.get(variable)! >= this.firstRunOf(reader, isHoisted);
      return this.imports.accessThrough(variable, imported, mayBeUnset);
    }
    if (member.value) {
      return (
        namedImportOf(member, dependency, ids, imported) ?? this.imports.accessThrough(member.value, imported)
      );
    }
    if (imported.ids.length === 0) return { head: this.namespaceOf(member), path: [] };
    const exported = member.findExport(imported.ids[0]);
    const path = imported.ids.slice(1);
    if (exported) return { head: member.variableOf(exported), path };
    return { head: imported.ids[0] === "__esModule" ? "true" : UNDEFINED.head, path };
  }

  nameDefaultFunction(variable: string): void {
    this.defaultNaming += renderDefaultName(variable, this.context);
  }

  /** The earliest place at which code of the member can run. Its import cycle can call a hoisted function before it starts. */
  private firstRunOf(member: ConcatenationScope, isHoisted: boolean): number {
    const cycle = importCycleOf(this.context.moduleGraph, member.module);
    if (!cycle) return Infinity;
    if (!isHoisted) return this.places.get(member)!;
    if (!this.cycleStarts.has(cycle)) {
      // A module from outside may be another group, which stands for its root.
      const isInCycle = ({ module }: Part) => module !== null && cycle.has(rootModuleOf(module));
      this.cycleStarts.set(cycle, [...this.places.keys()].findIndex(isInCycle));
    }
    return this.cycleStarts.get(cycle)!;
  }

  /** Undefined when the dependency leads to no module. */
  private resolve(first: EsmDependency, ids: Ids): Resolution | undefined {
    const start = first.importOf(this.context.moduleGraph, ids);
    if (!start) return undefined;
    const imported = this.follower.follow(start);
    return {
      imported,
      member: this.members.get(imported.module),
      dependency: (imported.via as EsmDependency | undefined) ?? first,
    };
  }

  /** The order in which the language evaluates modules: depth first, each after its imports. */
  private orderParts(): Part[] {
    const parts = new Set<Part>();
    const entered = new Set([this.root]);
    const stack = [{ member: this.root, pending: this.importsOf(this.root) }];
    while (stack.length > 0) {
      const { member, pending } = stack[stack.length - 1];
      const dependency = pending.pop();
      if (!dependency) {
        parts.add(member);
        stack.pop();
        continue;
      }
      const target = this.members.get(this.context.moduleGraph.getModule(dependency)!);
      if (!target) parts.add(this.imports.add(dependency)!);
      else if (!entered.has(target)) {
        entered.add(target);
        stack.push({ member: target, pending: this.importsOf(target) });
      }
    }
    return [...parts];
  }

  /** The imports that are needed in this runtime, the last first. */
  private importsOf({ module }: ConcatenationScope): EsmDependency[] {
    const { moduleGraph, runtime } = this.context;
    return module.dependencies
      .filter((dependency) => dependency instanceof EsmDependency)
      .filter((dependency) => moduleGraph.getConnection(dependency)?.isTargetActive(runtime) ?? true)
      .sort((a, b) => a.sourceOrder! - b.sourceOrder!)
      .reverse();
  }

  /** The root, which comes last, chooses first. */
  private assignNames(members: ConcatenationScope[]): void {
    const captured = this.findCapturedBindings(members);
    for (const member of [this.root, ...members.slice(0, -1)]) {
      if (!member.facts) {
        member.value = new ExportsVariable(
          member.module.buildInfo?.valueVariable ?? this.names.create(hintFor(member.module, this.context)),
        );
      }
      member.bindingNames = (member.facts?.bindings ?? []).map((binding) =>
        captured.has(binding) ? this.names.create(binding.name) : this.names.claim(binding.name),
      );
    }
  }

  /** Bindings that an importer knows by another name, while it uses their own name for something else. */
  private findCapturedBindings(members: ConcatenationScope[]): Set<BindingFacts> {
    const captured = new Set<BindingFacts>();
    for (const { module, facts } of members) {
      let nestedNames: Set<string> | undefined;
      for (const dependency of module.dependencies) {
        if (!(dependency instanceof ImportBindingDependency)) continue;
        const { member, imported } = this.resolve(dependency, dependency.ids) ?? {};
        const exported = member?.facts && member.findExport(imported!.ids[0]);
        if (!exported || exported.local === dependency.name) continue;
        nestedNames ??= new Set(facts!.nestedNames);
        if (nestedNames.has(exported.local)) captured.add(member.facts!.bindings[exported.binding]);
      }
    }
    return captured;
  }

  private generateMember(member: ConcatenationScope): Source {
    const { runtimeRequirements, ...context } = this.context;
    const result = member.module.codeGeneration({
      ...context,
      concatenationScope: member,
      sourceTypes: JAVASCRIPT_SOURCE_TYPES,
    });
    for (const helper of result.runtimeRequirements ?? []) runtimeRequirements.add(helper);
    this.chunkInitFragments.push(...(result.data?.get("chunkInitFragments") ?? []));
    const code = result.sources.get("javascript") ?? new ConcatSource();
    if (!member.registeredValue) return code;
    return new ConcatSource(
      `var ${member.value!.name} = (function () {\n`,
      code,
      `\nreturn ${member.registeredValue};\n})();`,
    );
  }

  /** Declares the accessor of a wrapped group, whose code is what it would be in the table of modules. */
  private generateWrapped(group: HoistedGroup): Source {
    const { runtimeRequirements, ...context } = this.context;
    const { root } = group;
    const result =
      group.hoisted.length > 0
        ? new SharedScope(root, group, context).generate()
        : root.codeGeneration({ ...context, sourceTypes: JAVASCRIPT_SOURCE_TYPES });
    this.chunkInitFragments.push(...(result.data?.get("chunkInitFragments") ?? []));
    const needs = new Set(result.runtimeRequirements);
    const needsModule = needs.delete(RuntimeGlobals.module);
    const needsExports = needs.delete(RuntimeGlobals.exports);
    const needsThis = needs.delete(RuntimeGlobals.thisAsExports);
    for (const helper of needs.add(RuntimeGlobals.concatenationWrap)) runtimeRequirements.add(helper);

    let parameters = needsModule ? root.moduleArgument : "";
    if (needsExports) parameters = `${parameters || "__unused_webpack_module"}, ${root.exportsArgument}`;
    const head = needsThis ? `function(${parameters})` : context.runtimeTemplate.functionHead(parameters);
    const accessor = context.exportsAccessors!.get(root);
    return new ConcatSource(
      `${this.commentFor(root)}var ${accessor} = /*#__PURE__*/${RuntimeGlobals.concatenationWrap}(${head} {\n`,
      result.sources.get("javascript") ?? "",
      "\n});\n",
    );
  }

  private namespaceOf(member: ConcatenationScope): string {
    if (member === this.root) {
      this.rootNamespaceIsRead = true;
      return this.module.exportsArgument;
    }
    if (!this.namespaces.has(member)) {
      this.namespaces.set(member, this.names.create(`${hintFor(member.module, this.context)}_namespace`));
    }
    return this.namespaces.get(member)!;
  }

  /** They stand at the top, where getters can be defined before what they read exists. */
  private renderExportsObjects(data: Map<string, unknown>): string {
    const { context, module, root } = this;
    const exports = usedExportsOf(root.module, root, context);
    let code = "";
    // A getter may ask for a further namespace, which this loop then reaches too.
    for (const [member, variable] of this.namespaces) {
      code += `var ${variable} = {};\n`;
      code += renderExportsObject(
        variable,
        member.module,
        usedExportsOf(member.module, member, context),
        context,
      );
    }
    const readsVariables = ({ resolvedOriginModule, dependency }: ModuleGraphConnection) =>
      dependency instanceof EsmDependency && this.members.has(resolvedOriginModule!);
    const isRead = this.rootNamespaceIsRead || isImported(module, context, readsVariables);
    return renderOwnExports(module, exports, context, () => data, isRead) + code;
  }

  private commentFor(module: Module): string {
    return `${toComment(module.readableIdentifier(this.context.runtimeTemplate.requestShortener))}\n`;
  }
}

/**
 * What the source imports from an external by name, the output does too. `namespace.name` stays as it is, since it
 * may test for an export whose absence would make a named import a syntax error.
 */
function namedImportOf(
  member: ConcatenationScope,
  dependency: EsmDependency,
  ids: Ids,
  imported: Import,
): Access | undefined {
  const ownIds =
    dependency instanceof ImportBindingDependency
      ? dependency.ids.length - dependency.fact.memberCount
      : ids.length;
  if (ownIds === 0 || imported.ids.length !== ids.length) return undefined;
  const [name, ...path] = imported.ids;
  const head = (member.module as Partial<ExternalModule>).variableOfExport?.(name);
  if (head === undefined) return undefined;
  member.importedNames.add(name);
  return { head, path };
}

/** The name of the module's file, from which to make the name of a variable. */
function hintFor(module: Module, { runtimeTemplate }: CodeGenerationContext): string {
  return module.readableIdentifier(runtimeTemplate.requestShortener).replace(/^.*[\\/]/s, "");
}
