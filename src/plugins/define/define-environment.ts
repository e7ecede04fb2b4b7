/** The definitions that make variables readable both as `process.env.NAME` and as `import.meta.env.NAME`. */
export function toDefinitions(variables: Iterable<[name: string, value: unknown]>): Record<string, string> {
  const definitions: Record<string, string> = {};
  for (const [name, value] of variables) {
    const code = JSON.stringify(value) ?? "undefined";
    definitions[`process.env.${name}`] = code;
    definitions[`import.meta.env.${name}`] = code;
  }
  return definitions;
}
