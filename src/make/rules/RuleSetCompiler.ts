import type { RuleSetCondition, RuleSetRule } from "../../config/types";
import type { Foreign, OpenRecord } from "../../support/foreign";
import { type Condition, compileCondition } from "./conditions";
import { compileUse } from "./use";

/** What rules are matched against. */
export interface RuleData {
  resource?: string;
  realResource?: string;
  resourceQuery?: string;
  resourceFragment?: string;
  scheme?: string;
  mimetype?: string;
  dependency?: string;
  phase?: string;
  attributes?: Record<string, unknown>;
  descriptionData?: Record<string, unknown>;
  descriptionRelativePath?: string;
  issuer?: string;
  issuerLayer?: string;
  compiler?: string;
}

export interface Effect {
  type: string;
  value: Foreign;
}

export type EffectMaker = Effect | ((data: RuleData) => Effect[]);

/** Loader options by ident. */
export type References = Map<string, object>;

export interface RuleCondition extends Condition {
  /** A key of the data, or a path of keys. */
  property: string | string[];
}

export interface CompiledRule {
  conditions: RuleCondition[];
  effects: EffectMaker[];
  rules?: CompiledRule[];
  oneOf?: CompiledRule[];
}

export interface RuleSet {
  references: References;
  /** Whether the effects may differ between two importers of one resource. */
  readsIssuer: boolean;
  exec(data: RuleData): Effect[];
}

/** In the order of testing: vue-loader's `resourceQuery` function relies on `resource` having just run. */
const PLAIN_CONDITIONS = [
  ["test", "resource"],
  ["scheme", "scheme"],
  ["mimetype", "mimetype"],
  ["dependency", "dependency"],
  ["phase", "phase"],
  ["include", "resource"],
  ["resource", "resource"],
  ["resourceQuery", "resourceQuery"],
  ["resourceFragment", "resourceFragment"],
  ["realResource", "realResource"],
  ["descriptionRelativePath", "descriptionRelativePath"],
  ["issuer", "issuer"],
  ["compiler", "compiler"],
  ["issuerLayer", "issuerLayer"],
] as const;

const KEYED_CONDITIONS = [
  ["descriptionData", "descriptionData"],
  ["with", "attributes"],
  ["assert", "attributes"],
] as const;

const PLAIN_EFFECTS = [
  "type",
  "sideEffects",
  "parser",
  "resolve",
  "generator",
  "layer",
  "extractSourceMap",
] as const;

type Rules = readonly (RuleSetRule | "..." | false | 0 | "" | null | undefined)[];

/** Compiles `module.rules`. Its shape is public: vue-loader compiles the user's rules with it. */
export class RuleSetCompiler {
  compile(rules: Rules): RuleSet {
    const references: References = new Map();
    const compiled = this.compileRules("ruleSet", rules, references);
    return {
      references,
      readsIssuer: compiled.some(readsIssuer),
      exec(data) {
        const effects: Effect[] = [];
        for (const rule of compiled) applyRule(rule, data, effects);
        return effects;
      },
    };
  }

  compileRules(path: string, rules: Rules, references: References): CompiledRule[] {
    return rules.flatMap((rule, index) =>
      rule && rule !== "..." ? [this.compileRule(`${path}[${index}]`, rule, references)] : [],
    );
  }

  compileRule(path: string, rule: RuleSetRule, references: References): CompiledRule {
    const plainEffects = PLAIN_EFFECTS.filter((type) => rule[type] !== undefined);
    return {
      conditions: compileConditions(path, rule),
      effects: [
        ...plainEffects.map((type) => ({ type, value: rule[type] })),
        ...compileUse(path, rule, references),
      ],
      rules: rule.rules && this.compileRules(`${path}.rules`, rule.rules, references),
      oneOf: rule.oneOf && this.compileRules(`${path}.oneOf`, rule.oneOf, references),
    };
  }

  compileCondition(path: string, condition: RuleSetCondition): Condition {
    return compileCondition(path, condition);
  }
}

function compileConditions(path: string, rule: RuleSetRule): RuleCondition[] {
  const conditions: RuleCondition[] = [];
  const add = (key: string, property: string | string[], condition: RuleSetCondition) => {
    conditions.push({ property, ...compileCondition(`${path}.${key}`, condition) });
  };
  for (const [key, property] of PLAIN_CONDITIONS) {
    if (rule[key] !== undefined) add(key, property, rule[key]);
  }
  if (rule.exclude !== undefined) add("exclude", "resource", { not: rule.exclude });
  if (rule.glob !== undefined) add("glob", "resource", { glob: rule.glob });
  for (const [key, property] of KEYED_CONDITIONS) {
    for (const [field, condition] of Object.entries(rule[key] ?? {})) {
      add(`${key}.${field}`, [property, ...field.split(".")], condition);
    }
  }
  return conditions;
}

function readsIssuer({ conditions, effects, rules = [], oneOf = [] }: CompiledRule): boolean {
  return (
    conditions.some(({ property }) => property === "issuer") ||
    effects.some((effect) => typeof effect === "function") ||
    [...rules, ...oneOf].some(readsIssuer)
  );
}

/** Adds the effects of a rule that matches, and says whether it did. */
function applyRule(rule: CompiledRule, data: RuleData, effects: Effect[]): boolean {
  for (const condition of rule.conditions) {
    const value = readProperty(data, condition.property);
    if (!(value === undefined ? condition.matchWhenEmpty : condition.fn(value))) return false;
  }
  for (const effect of rule.effects) {
    if (typeof effect === "function") effects.push(...effect(data));
    else effects.push(effect);
  }
  rule.rules?.forEach((nested) => applyRule(nested, data, effects));
  rule.oneOf?.some((nested) => applyRule(nested, data, effects));
  return true;
}

function readProperty(data: OpenRecord, property: string | string[]): unknown {
  if (typeof property === "string") return data[property];
  let value = data;
  for (const key of property) value = value?.[key];
  return value;
}
