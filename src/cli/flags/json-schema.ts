import type { Shape } from "../../config/schema";

interface JsonSchema {
  $ref?: string;
  type?: string;
  description?: string;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  // These are keywords of schema-utils and webpack-cli.
  instanceof?: string;
  absolutePath?: boolean;
  cli?: { description?: string; exclude?: boolean };
}

/** Reads as much of a JSON schema as flags can express. */
export function shapeOfJsonSchema(root: JsonSchema): Shape {
  const shapes = new Map<JsonSchema, Shape>();

  const follow = (schema: JsonSchema): JsonSchema => {
    if (!schema.$ref) return schema;
    const [, ...keys] = schema.$ref.split("/");
    return follow(keys.reduce((parent, key) => (parent as Record<string, JsonSchema>)[key], root));
  };
  const convert = (reference: JsonSchema): Shape => {
    const schema = follow(reference);
    const get = () => {
      if (!shapes.has(schema)) shapes.set(schema, { ...convertKind(schema), description });
      return shapes.get(schema)!;
    };
    const description = schema.cli?.description ?? schema.description;
    return reference.cli?.exclude || schema.cli?.exclude
      ? { kind: "any" }
      : { kind: "lazy", get, description };
  };
  const convertKind = (schema: JsonSchema): Shape => {
    const alternatives = schema.anyOf ?? schema.oneOf ?? schema.allOf;
    if (alternatives) return { kind: "union", members: alternatives.map(convert) };
    if (schema.enum) return { kind: "literal", values: schema.enum };
    if (schema.instanceof === "RegExp") return { kind: "regexp" };
    switch (schema.type) {
      case "string":
        return { kind: "string", rule: schema.absolutePath ? "absolute-path" : undefined };
      case "number":
      case "integer":
        return { kind: "number" };
      case "boolean":
        return { kind: "boolean" };
      case "array":
        return { kind: "array", item: convert(schema.items ?? {}) };
      default: {
        const listed = Object.entries(schema.properties ?? {});
        const properties = listed.map(([key, value]) => [key, convert(value)]);
        return { kind: "object", properties: Object.fromEntries(properties), required: [] };
      }
    }
  };
  return convert(root);
}
