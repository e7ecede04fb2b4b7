import type { Compiler } from "../../compiler/Compiler";
import { dotenvOptions } from "../../config/options/configuration";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { readCheckedText } from "../../diagnostics/checked-text";
import { joinPath } from "../../support/paths";
import { toDefinitions } from "./define-environment";
import { DefinePlugin } from "./DefinePlugin";
import { expandReferences, parseDotenv } from "./dotenv-syntax";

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
