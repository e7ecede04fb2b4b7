/** Fills in the files of runtime-templates/, which the package's build has compiled (scripts/templates). */
import type { Environment } from "../../config/types";
import { RuntimeGlobals } from "../RuntimeGlobals";
import type { RuntimeTemplate } from "../RuntimeTemplate";

type Condition =
  | { input: string }
  | { uses: keyof typeof RuntimeGlobals }
  | { not: Condition }
  | { all: Condition[] }
  | { any: Condition[] };

/** A part that stands for statements has the `indent` of its line. */
type VaryingPart = { indent?: string } & (
  | { value: string }
  | { code: string }
  | { helper: string; needs: string }
  | { include: string }
  | { edit: string; parts: Part[] }
  | { when: Condition; parts: Part[]; otherwise: Part[] }
);
type Part = string | VaryingPart;

interface CompiledTemplate {
  /** What the modern form needs of `output.environment`. */
  features: (keyof Environment)[];
  declares: boolean;
  modern: Part[];
  es5: Part[];
}

/**
 * What a template's markers stand for. A function is called when its value is needed: for `$if` while runtime
 * requirements are gathered, for `$value` and `$code` while hashing, and for `$edit` with the code to edit.
 */
export type TemplateInputs = Record<string, unknown>;

/** Helpers that templates use only if something else has set them. */
const OPTIONAL_HELPERS = new Set<string>([RuntimeGlobals.scriptNonce, RuntimeGlobals.uncaughtErrorHandler]);

/** What the parts that were left out leave behind. */
const BLANK_LINES = /^\s*\n|\n\s*(?=\n|$)/g;

function compiled(name: string): CompiledTemplate {
  const templates = require("../../runtime-templates.json") as Record<string, CompiledTemplate | undefined>;
  const template = templates[name];
  if (!template) throw new Error(`There is no runtime-templates/${name}.js.`);
  return template;
}

/** One use of a template: with these inputs, in a runtime that has these requirements. */
export class TemplateUse {
  constructor(
    private name: string,
    private inputs: TemplateInputs,
    private requirements: ReadonlySet<string>,
  ) {}

  /** The helpers that the parts in use call. */
  needs(parts = compiled(this.name).es5): string[] {
    return parts.flatMap((part) => {
      if (typeof part === "string") return [];
      if ("helper" in part) return OPTIONAL_HELPERS.has(part.helper) ? [] : [part.needs];
      if ("include" in part) return this.needs(compiled(part.include).es5);
      return "parts" in part ? this.needs(this.chosenParts(part)) : [];
    });
  }

  /** Whether the code, with what it includes, may declare variables in the scope around it. */
  declares(): boolean {
    const isIncluding = (part: Part): boolean => {
      if (typeof part === "string") return false;
      return "include" in part || ("parts" in part && this.chosenParts(part).some(isIncluding));
    };
    const template = compiled(this.name);
    return template.declares || template.es5.some(isIncluding);
  }

  render(environment: Environment, name = this.name): string {
    const { features, modern, es5 } = compiled(name);
    return this.renderParts(features.every((feature) => environment[feature]) ? modern : es5, environment);
  }

  private renderParts(parts: Part[], environment: Environment): string {
    const texts = parts.map((part) => {
      if (typeof part === "string") return part;
      const code = this.renderPart(part, environment);
      return part.indent ? code.replaceAll("\n", `\n${part.indent}`) : code;
    });
    return texts.join("").replace(BLANK_LINES, "");
  }

  private renderPart(part: VaryingPart, environment: Environment): string {
    if ("helper" in part) return part.helper;
    if ("include" in part) return this.render(environment, part.include);
    if ("code" in part) return String(this.input(part.code) ?? "");
    if ("value" in part) return valueLiteral(this.input(part.value));
    const code = this.renderParts(this.chosenParts(part), environment);
    return "edit" in part ? String(this.input(part.edit, code) ?? code) : code;
  }

  private chosenParts(part: Extract<VaryingPart, { parts: Part[] }>): Part[] {
    return "when" in part && !this.holds(part.when) ? part.otherwise : part.parts;
  }

  private holds(condition: Condition): boolean {
    if ("input" in condition) return Boolean(this.input(condition.input));
    if ("uses" in condition) return this.requirements.has(RuntimeGlobals[condition.uses]);
    if ("not" in condition) return !this.holds(condition.not);
    if ("all" in condition) return condition.all.every((inner) => this.holds(inner));
    return condition.any.some((inner) => this.holds(inner));
  }

  private input(name: string, ...parameters: unknown[]): unknown {
    const input = this.inputs[name];
    return typeof input === "function" ? input(...parameters) : input;
  }
}

export function renderTemplate(
  name: string,
  inputs: TemplateInputs,
  environment: Environment,
  requirements: ReadonlySet<string> = new Set(),
): string {
  return new TemplateUse(name, inputs, requirements).render(environment);
}

/** Renders a template as a module's own code, and adds the helpers that it calls to the module's requirements. */
export function renderInModule(
  name: string,
  inputs: TemplateInputs,
  {
    runtimeTemplate,
    runtimeRequirements,
  }: { runtimeTemplate: RuntimeTemplate; runtimeRequirements: Set<string> },
): string {
  const template = new TemplateUse(name, inputs, runtimeRequirements);
  for (const helper of template.needs()) runtimeRequirements.add(helper);
  return template.render(runtimeTemplate.outputOptions.environment);
}

/** A value as an expression that can stand anywhere. */
export function valueLiteral(value: unknown): string {
  const json = (JSON.stringify(value) ?? "undefined")
    .replaceAll("\u2028", "\\u2028")
    .replaceAll("\u2029", "\\u2029");
  return json.startsWith("{") ? `(${json})` : json;
}
