import type { Compiler } from "../../compiler/Compiler";
import { environmentVariableMissing } from "../../diagnostics/catalogue/plugins";
import { toError } from "../../diagnostics/WebpackError";
import { DefinePlugin } from "./DefinePlugin";

type DefaultValues = Record<string, unknown>;

/** Copies environment variables into the bundle. Takes their names, or an object of names and defaults. */
export class EnvironmentPlugin {
  readonly keys: string[];
  readonly defaultValues: DefaultValues;

  constructor(...keys: (string | string[] | DefaultValues)[]) {
    const [first] = keys;
    const hasDefaults = typeof first === "object" && first !== null && !Array.isArray(first);
    this.defaultValues = hasDefaults ? first : {};
    this.keys = hasDefaults ? Object.keys(first) : (keys.flat() as string[]);
  }

  apply(compiler: Compiler): void {
    const variables = new Map(this.keys.map((key) => [key, process.env[key] ?? this.defaultValues[key]]));
    compiler.hooks.thisCompilation.tap("EnvironmentPlugin", (compilation) => {
      for (const [name, value] of variables) {
        if (value === undefined) compilation.errors.push(toError(environmentVariableMissing(name)));
      }
    });
    new DefinePlugin(toDefinitions(variables)).apply(compiler);
  }
}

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
