import type { Compiler } from "../../compiler/Compiler";
import { dotenvOptions } from "../../config/options/configuration";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { readCheckedText } from "../../diagnostics/checked-text";
import { joinPath } from "../../support/paths";
import { toDefinitions } from "./EnvironmentPlugin";
import { DefinePlugin } from "./DefinePlugin";

const PLUGIN_NAME = "DotenvPlugin";
const DEFAULT_TEMPLATE = [".env", ".env.local", ".env.[mode]", ".env.[mode].local"];

/** The `dotenv` option: copies the variables of .env files, and of the shell, that have a prefix into the bundle. */
export class DotenvPlugin {
  constructor(readonly options: Infer<typeof dotenvOptions> = {}) {
    validatePluginOptions(PLUGIN_NAME, dotenvOptions, options);
  }

  apply(compiler: Compiler): void {
    const { dir = compiler.context, prefix = "WEBPACK_", template = DEFAULT_TEMPLATE } = this.options;
    const { mode = "production" } = compiler.options;
    const files = dir === false ? [] : template.map((name) => joinPath(dir, name.replaceAll("[mode]", mode)));
    const isExposed = ([name]: [string, string]) => [prefix].flat().some((start) => name.startsWith(start));
    const define = new DefinePlugin({});
    let texts: (string | undefined)[] = [];

    compiler.hooks.beforeCompile.tapPromise(PLUGIN_NAME, async () => {
      texts = await Promise.all(files.map((file) => readIfPresent(compiler, file)));
      const variables = resolveVariables(new Map(texts.flatMap((text) => parseDotenv(text ?? ""))));
      define.definitions = toDefinitions(variables.filter(isExposed));
    });
    compiler.hooks.thisCompilation.tap(PLUGIN_NAME, ({ fileDependencies, missingDependencies }) => {
      files.forEach((file, index) =>
        (texts[index] === undefined ? missingDependencies : fileDependencies).add(file),
      );
    });
    define.apply(compiler);
  }
}

async function readIfPresent(compiler: Compiler, file: string): Promise<string | undefined> {
  try {
    return await readCheckedText(compiler, compiler.inputFileSystem!, file);
  } catch (error) {
    // Python's virtual environments are often a folder named .env.
    if (["ENOENT", "EISDIR", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) {
      return undefined;
    }
    throw error;
  }
}

/** The shell's value of a variable wins. A variable that refers to itself, however indirectly, finds itself unset. */
function resolveVariables(written: Map<string, string>): [name: string, value: string][] {
  const expanded = new Map<string, string | undefined>(Object.entries(process.env));
  const lookUp = (name: string): string | undefined => {
    const value = written.get(name);
    if (!expanded.has(name) && value !== undefined) {
      expanded.set(name, undefined);
      expanded.set(name, expandReferences(value, lookUp));
    }
    return expanded.get(name);
  };
  const names = new Set([...written.keys(), ...expanded.keys()].sort());
  return [...names].map((name) => [name, lookUp(name)!]);
}

/** Looks a variable up by name. */
type Lookup = (name: string) => string | undefined;

const ASSIGNMENT =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*(?:(["'`])((?:\\\2|(?!\2)[^])*)\2[ \t]*(?:#.*)?$|([^#\n]*))/gm;

/** The assignments of a .env file, in order. Quoted values may span lines, and `\n` in double quotes is one. */
export function parseDotenv(text: string): [name: string, value: string][] {
  const normalized = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  return [...normalized.matchAll(ASSIGNMENT)].map(([, name, quote, quoted, bare]) => {
    if (!quote) return [name, bare.trim()];
    return [name, quote === '"' ? quoted.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : quoted];
  });
}

/** `\$`, `$NAME`, or `${NAME}` with an optional operator whose operand may hold one more level of braces. */
const REFERENCE = /\\\$|\$([A-Za-z_]\w*)|\$\{(\w+)(?:(:?[-+])((?:[^{}]|\{[^{}]*\})*))?\}/g;

/** Fills in references as a shell does, `${NAME:-default}` and `${NAME:+alternative}` included. */
export function expandReferences(value: string, lookup: Lookup): string {
  return value.replace(
    REFERENCE,
    (_reference, bare?: string, braced?: string, operator?: string, operand = "") => {
      const name = bare ?? braced;
      if (name === undefined) return "$";
      const found = lookup(name);
      if (!operator) return found ?? "";
      const isSet = operator.startsWith(":") ? Boolean(found) : found !== undefined;
      if (operator.endsWith("+")) return isSet ? expandReferences(operand, lookup) : "";
      return isSet ? found! : expandReferences(operand, lookup);
    },
  );
}
