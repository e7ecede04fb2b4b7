/** Checks a value against a shape and says, in words, where and how it differs. */
import path from "node:path";
import { inspect, types } from "node:util";
import { findNearName } from "../diagnostics/near-name";
import type { ObjectShape, Shape, StringRule } from "./schema";

export interface Problem {
  path: string;
  /** Continues a sentence that starts with the path. */
  text: string;
}

const MOST_OPTIONS_LISTED = 12;

export function findProblems(shape: Shape, value: unknown, at: string): Problem[] {
  const candidates = alternativesOf(shape).filter((member) => isOfKind(member, value));
  let fewest: Problem[] | undefined;
  for (const candidate of candidates) {
    const problems = findProblemsInside(candidate, value, at);
    if (problems.length === 0) return problems;
    if (!fewest || problems.length < fewest.length) fewest = problems;
  }
  return fewest ?? [{ path: at, text: describeMismatch(shape, value) }];
}

/** The shapes that `shape` stands for, none of them a union or lazy. */
export function alternativesOf(shape: Shape): Shape[] {
  if (shape.kind === "lazy") return alternativesOf(shape.get());
  return shape.kind === "union" ? shape.members.flatMap(alternativesOf) : [shape];
}

function isOfKind(shape: Shape, value: unknown): boolean {
  switch (shape.kind) {
    case "any":
      return true;
    case "literal":
      return shape.values.includes(value);
    case "array":
      return Array.isArray(value);
    case "regexp":
      return types.isRegExp(value);
    case "object":
      return typeof value === "object" && value !== null && !Array.isArray(value) && !types.isRegExp(value);
    default:
      return typeof value === shape.kind;
  }
}

/** `value` is known to be of the shape's kind. */
function findProblemsInside(shape: Shape, value: unknown, at: string): Problem[] {
  const problem = (text: string | false | undefined) => (text ? [{ path: at, text }] : []);
  switch (shape.kind) {
    case "object":
      return findPropertyProblems(shape, value as Record<string, unknown>, at);
    case "array": {
      const items = value as unknown[];
      if (shape.nonEmpty && items.length === 0) return problem("must not be empty.");
      return items.flatMap((item, index) => findProblems(shape.item, item, `${at}[${index}]`));
    }
    case "string":
      return problem(shape.rule && describeBrokenRule(shape.rule, value as string));
    case "number": {
      const { minimum = -Infinity } = shape;
      return problem((value as number) < minimum && `must be at least ${minimum}, not ${value}.`);
    }
    default:
      return [];
  }
}

function describeBrokenRule(rule: StringRule, value: string): string | undefined {
  if (typeof rule === "object") {
    return rule.pattern.test(value) ? undefined : `must be ${rule.expected}, not ${show(value)}.`;
  }
  if (value === "") return "must not be empty.";
  // Both kinds count as absolute everywhere, so that a config is valid or not on every system alike.
  const isAbsolute = path.win32.isAbsolute(value);
  if (rule === "absolute-path" && !isAbsolute) {
    return `must be an absolute path, not ${show(value)}. Try path.resolve(__dirname, ${show(value)}).`;
  }
  if (rule === "relative-path" && isAbsolute) {
    return `must be a relative path, not ${show(value)}. The folder goes in output.path.`;
  }
  return undefined;
}

function findPropertyProblems(shape: ObjectShape, object: Record<string, unknown>, at: string): Problem[] {
  const problems: Problem[] = [];
  const pathOf = (key: string) => (/^[\w$]+$/.test(key) ? `${at}.${key}` : `${at}[${show(key)}]`);
  for (const key of shape.required) {
    if (object[key] === undefined) problems.push({ path: pathOf(key), text: "is missing." });
  }
  for (const key of Object.keys(object)) {
    const isListed = Object.hasOwn(shape.properties, key);
    // An option that is undefined is unset, but in a table such as `entry` that is a mistake.
    if (object[key] === undefined && (isListed || !shape.rest)) continue;
    const property = isListed ? shape.properties[key] : shape.rest;
    if (property) problems.push(...findProblems(property, object[key], pathOf(key)));
    else problems.push({ path: pathOf(key), text: describeUnknownKey(shape, key) });
  }
  return problems;
}

function describeUnknownKey(shape: ObjectShape, key: string): string {
  const known = Object.keys(shape.properties);
  const owner = known.find((name) =>
    alternativesOf(shape.properties[name]).some(
      (inner) => inner.kind === "object" && Object.hasOwn(inner.properties, key),
    ),
  );
  const suggestion = findNearName(key, known) ?? (owner && `${owner}.${key}`);
  if (suggestion) return `is not an option. Did you mean ${suggestion}?`;
  const listsAll = known.length > 0 && known.length <= MOST_OPTIONS_LISTED;
  return listsAll ? `is not an option. These are: ${known.join(", ")}.` : "is not an option.";
}

function describeMismatch(shape: Shape, value: unknown): string {
  const members = alternativesOf(shape);
  const words = members.flatMap((member) => (member.kind === "literal" ? member.values : []));
  const texts = words.filter((word) => typeof word === "string");
  const nearWord = typeof value === "string" && findNearName(value, texts);
  const suggestion = nearWord ? ` Did you mean ${show(nearWord)}?` : "";
  return `must be ${describeShape(shape)}, not ${show(value)}.${suggestion}`;
}

const KIND_NAMES: Record<string, string> = {
  string: "a string",
  number: "a number",
  boolean: "a boolean",
  regexp: "a regular expression",
  function: "a function",
  array: "an array",
  object: "an object",
};

export function describeShape(shape: Shape): string {
  const namesOf = (member: Shape) => {
    if (member.kind !== "literal") return [KIND_NAMES[member.kind]];
    return member.values.includes(undefined) ? ["a falsy value"] : member.values.map(show);
  };
  const names = [...new Set(alternativesOf(shape).flatMap(namesOf))];
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : names[0];
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return inspect(value, { depth: 0, maxArrayLength: 3, breakLength: Infinity });
}
