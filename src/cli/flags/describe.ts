/** Derives command-line flags from a description of options, in the form that webpack-cli also reads. */
import { alternativesOf } from "../../config/check";
import { configuration } from "../../config/options/configuration";
import type { Shape, ObjectShape } from "../../config/schema";

/** One way to read a flag's value, and the option that it then sets. `[]` in the path marks a list. */
export interface FlagTarget {
  type: "string" | "number" | "boolean" | "path" | "enum" | "RegExp" | "reset";
  path: string;
  multiple: boolean;
  values?: readonly unknown[];
  description?: string;
  negatedDescription?: string;
}

export interface Flag {
  description?: string;
  simpleType: "string" | "number" | "boolean";
  multiple: boolean;
  configs: FlagTarget[];
}

export type Flags = Record<string, Flag>;

/** The flags for every option of a configuration, or for those of a JSON schema such as the dev server's. */
export function getArguments(jsonSchema?: object): Flags {
  if (!jsonSchema) return describeFlags(configuration, require("../../config/option-descriptions.json"));
  const { shapeOfJsonSchema } = require("./json-schema") as typeof import("./json-schema");
  return describeFlags(shapeOfJsonSchema(jsonSchema), {});
}

/** Visits only the options on the way to this flag, as describing all of them would slow every start. */
export function findConfigFlag(name: string): Flag | undefined {
  const flags = describeFlags(configuration, {}, (prefix) => name.startsWith(prefix));
  return Object.hasOwn(flags, name) ? flags[name] : undefined;
}

/** "output.chunkLoadTimeout" becomes "output-chunk-load-timeout". */
function flagNameOf(path: string): string {
  return path
    .replace(/([a-z0-9])([A-Z])/g, "$1-$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1-$2")
    .replace(/[^a-zA-Z0-9]+/g, "-")
    .replace(/-$/, "")
    .toLowerCase();
}

/** `descriptions` is keyed by the path of the option. The package's build writes that of the configuration. */
function describeFlags(
  root: Shape,
  descriptions: Record<string, string>,
  isWanted = (_prefix: string) => true,
): Flags {
  const flags: Flags = {};
  /**
   * The shapes from the root down to the current one. Without this, recursive shapes such as rules would never end.
   */
  const enclosing = new Set<Shape>();
  const visit = (shape: Shape, path: string, inherited: string | undefined) => {
    const name = flagNameOf(path);
    if (!isWanted(name)) return;
    const multiple = path.includes("[]");
    for (const member of alternativesOf(shape)) {
      if (enclosing.has(member)) continue;
      const description = member.description ?? inherited ?? `Sets ${path.replace("[]", "")}`;
      const reading = readingOf(member);
      if (reading) addTarget(flags, name, { ...reading, path, multiple, description });
      enclosing.add(member);
      if (member.kind === "object" && !isPlugin(member)) {
        for (const [key, property] of Object.entries(member.properties)) {
          const propertyPath = path ? `${path}.${key}` : key;
          visit(property, propertyPath, property.description ?? descriptions[propertyPath.replace("[]", "")]);
        }
      } else if (member.kind === "array" && !multiple) {
        visit(member.item, `${path}[]`, member.description ?? inherited);
        addTarget(flags, `${name}-reset`, resetOf(path));
      }
      enclosing.delete(member);
    }
  };
  visit(root, "", undefined);
  return flags;
}

function isPlugin(shape: ObjectShape): boolean {
  return shape.required[0] === "apply";
}

function resetOf(path: string): FlagTarget {
  return {
    type: "reset",
    path,
    multiple: false,
    description: `Empties ${path} before other flags add to it`,
  };
}

function addTarget(flags: Flags, name: string, target: FlagTarget): void {
  const simpleType = simpleTypeOf(target);
  const flag = (flags[name] ??= {
    description: target.description,
    simpleType,
    multiple: false,
    configs: [],
  });
  // An option that takes one value or a list is always given a list.
  if (flag.configs.some(({ type }) => type === target.type && type !== "enum")) return;
  flag.configs.push(target);
  flag.multiple ||= target.multiple;
  if (flag.simpleType !== simpleType) flag.simpleType = "string";
}

function readingOf(shape: Shape): Pick<FlagTarget, "type" | "values"> | undefined {
  switch (shape.kind) {
    case "string":
      return { type: shape.rule === "absolute-path" ? "path" : "string" };
    case "number":
    case "boolean":
      return { type: shape.kind };
    case "regexp":
      return { type: "RegExp" };
    case "literal":
      // The falsy values and "..." that lists accept make no sense on a command line.
      return shape.values.includes(undefined) || shape.values.includes("...")
        ? undefined
        : { type: "enum", values: shape.values };
    default:
      return undefined;
  }
}

function simpleTypeOf({ type, values = [] }: FlagTarget): Flag["simpleType"] {
  if (type === "number") return "number";
  const isSwitch =
    type === "boolean" ||
    type === "reset" ||
    (type === "enum" && values.every((value) => typeof value === "boolean"));
  return isSwitch ? "boolean" : "string";
}
