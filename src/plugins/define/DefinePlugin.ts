import { SyncWaterfallHook } from "tapable";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { conflictingDefinitions } from "../../diagnostics/catalogue/javascript";
import { toError } from "../../diagnostics/WebpackError";
import type { Definition } from "../../languages/javascript/analyze/settings";
import { settingsChanged, settingsOf } from "../../languages/javascript/compilation-settings";
import { perCompilation } from "../../support/per-compilation";
import { propertyName } from "../../support/quote";
import {
  type CodeValue,
  type Compute,
  RuntimeValue,
  type RuntimeValueOptions,
  versionKey,
} from "./RuntimeValue";

/** Replaces free names with code at build time. */
export class DefinePlugin {
  constructor(public definitions: Record<string, CodeValue>) {}

  /** Calling `definitions` gathers those of every DefinePlugin. */
  static getCompilationHooks = perCompilation(() => ({
    definitions: new SyncWaterfallHook<[Record<string, CodeValue>]>(["definitions"]),
  }));

  static runtimeValue(fn: Compute, options?: true | string[] | RuntimeValueOptions): RuntimeValue {
    return new RuntimeValue(fn, options);
  }

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap("DefinePlugin", (compilation) => {
      for (const [key, value] of Object.entries(this.definitions)) {
        define(compilation, key.replace(/^typeof\s+/, "typeof "), value);
      }
      joinDottedNames(settingsOf(compilation).shared.definitions);
      settingsChanged(compilation);
      const hooks = DefinePlugin.getCompilationHooks(compilation);
      hooks.definitions.tap("DefinePlugin", (earlier) => ({ ...earlier, ...this.definitions }));
    });
  }
}

function define(compilation: Compilation, key: string, value: CodeValue): void {
  const { shared, computedDefinitions } = settingsOf(compilation);
  // If two plugins define the same name, the first one wins.
  if (shared.provisions[key]) return;
  const earlier = shared.definitions[key];
  if (isRecord(value)) {
    shared.definitions[key] ??= { keys: [] };
    const { keys } = shared.definitions[key];
    for (const [name, member] of Object.entries(value)) {
      if (keys && !keys.includes(name)) keys.push(name);
      define(compilation, `${key}.${name}`, member);
    }
  } else if (holdsRuntimeValue(value)) {
    const version = value instanceof RuntimeValue ? value.version : undefined;
    compilation.valueCacheVersions.set(versionKey(key), version ?? "");
    shared.definitions[key] ??= {};
    computedDefinitions.set(key, (module) =>
      toCode(compilation, value, (each) => each.computeFor(module, key, version)),
    );
  } else {
    const code = toCode(compilation, value);
    shared.definitions[key] ??= { code };
    const conflicts = earlier?.code !== undefined && earlier.code !== code;
    if (conflicts) compilation.warnings.push(toError(conflictingDefinitions(key, earlier.code!, code)));
  }
}

/** Where `a` is a defined object, makes `a.b.c` a part of it, so that it is there when `a` is read whole. */
function joinDottedNames(definitions: Record<string, Definition>): void {
  for (const key of Object.keys(definitions)) {
    const [root, ...members] = key.split(".");
    let parent = root;
    for (const member of members) {
      const keys = definitions[parent]?.keys;
      parent += `.${member}`;
      if (!keys || keys.includes(member)) continue;
      keys.push(member);
      definitions[parent] ??= { keys: [] };
    }
  }
}

function isRecord(value: CodeValue): value is Record<string, CodeValue> {
  const isObject = typeof value === "object" && value !== null;
  return isObject && !Array.isArray(value) && !(value instanceof RegExp) && !(value instanceof RuntimeValue);
}

function holdsRuntimeValue(value: CodeValue): boolean {
  if (value instanceof RuntimeValue) return true;
  return (Array.isArray(value) || isRecord(value)) && Object.values(value).some(holdsRuntimeValue);
}

function toCode(
  compilation: Compilation,
  value: CodeValue,
  compute?: (value: RuntimeValue) => CodeValue,
): string {
  const codeOf = (inner: CodeValue) => toCode(compilation, inner, compute);
  if (value instanceof RuntimeValue) return codeOf(compute!(value));
  if (Array.isArray(value)) return `[${value.map(codeOf).join(", ")}]`;
  if (isRecord(value)) {
    const members = Object.entries(value).map(([key, member]) => `${propertyName(key)}: ${codeOf(member)}`);
    return `{ ${members.join(", ")} }`;
  }
  if (typeof value === "bigint") {
    return compilation.runtimeTemplate.supportsBigIntLiteral() ? `${value}n` : `BigInt("${value}")`;
  }
  return Object.is(value, -0) ? "-0" : String(value);
}
