// The parts of the analysis settings that come from options outside `module.parser`.
import type { Compilation } from "../../compiler/Compilation";
import type { JavascriptParserOptions } from "../../config/types";
import type { AnalysisSettings, Definition } from "./analyze/settings";
import { evaluatesField } from "./analyze/syntax/esm/import-meta";
import { settingsOf } from "./compilation-settings";

type SyntaxSettings = Pick<AnalysisSettings, "options" | "definitions" | "moduleOutput" | "awaitAsYield">;

const ENV = "import.meta.env";

export function syntaxSettings(compilation: Compilation, own: JavascriptParserOptions): SyntaxSettings {
  const { node, amd } = compilation.options;
  const { definitions } = settingsOf(compilation).shared;
  return {
    options: {
      ...own,
      // Its conditions may be functions, and analysis does not need it.
      urlHints: undefined,
      node: node !== false && own.node !== false && { ...node, ...own.node },
      amd: amd === false ? false : own.amd,
    },
    definitions: evaluatesField(own, "env") ? withEnvironment(compilation, definitions) : definitions,
    moduleOutput: compilation.outputOptions.module,
    awaitAsYield: compilation.runtimeTemplate.writesAwaitAsYield(),
  };
}

/** Makes `import.meta.env` an object of the built-in variables and of those that plugins define one by one. */
function withEnvironment(
  { options, compiler }: Compilation,
  given: Record<string, Definition>,
): Record<string, Definition> {
  if (given[ENV] && !given[ENV].keys) return given;
  const { nodeEnv } = options.optimization;
  const { publicPath } = options.output;
  const builtIn = {
    NODE_ENV: nodeEnv,
    MODE: nodeEnv,
    DEV: nodeEnv !== "production",
    PROD: nodeEnv === "production",
    SSR: compiler.platform.node === true,
    BASE_URL: typeof publicPath === "string" && publicPath !== "auto" ? publicPath || "/" : "/",
  };
  const definitions: Record<string, Definition> = Object.assign(Object.create(null), given);
  for (const [name, value] of nodeEnv ? Object.entries(builtIn) : []) {
    definitions[`${ENV}.${name}`] ??= { code: JSON.stringify(value) };
  }
  const members = Object.keys(definitions).flatMap((key) =>
    key.startsWith(`${ENV}.`) ? key.slice(ENV.length + 1) : [],
  );
  definitions[ENV] = { keys: members.filter((name) => !name.includes(".")) };
  return definitions;
}
