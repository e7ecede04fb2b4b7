/**
 * Asking Babel for a file's settings takes longer than compiling the file natively. Files share their settings unless
 * a `test`, `include`, `exclude`, `only` or `ignore` tells them apart, so those are gathered here, from presets too.
 */
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { type Babel, type Options, type PartialConfig, requireBeside } from "./project-babel";

const PATTERN_KEYS = ["test", "include", "exclude", "only", "ignore"];

export interface FilePatterns {
  /** The same for any two files that no pattern tells apart. */
  signatureOf(file: string): string;
  /** Files that the presets say they have read, such as .browserslistrc. */
  dependencies: string[];
}

/** Undefined if the config cannot be followed, as when it is asynchronous. Then Babel is asked about each file. */
export function findFilePatterns(
  babel: Babel,
  loaderFile: string,
  loaderOptions: Options,
  partial: PartialConfig,
): FilePatterns | undefined {
  const { envName, caller, cwd } = partial.options;
  const tests: ((file: string) => unknown)[] = [];
  const dependencies: string[] = [];

  const addPattern = (pattern: unknown, dirname: string) => {
    if (typeof pattern === "function") tests.push((file) => !pattern(file, { dirname, envName, caller }));
    else if (pattern instanceof RegExp) tests.push((file) => file.search(pattern) >= 0);
    else if (typeof pattern === "string") tests.push((file) => signatureForGlob(pattern, file));
  };

  const visit = (api: object, config: Options, dirname: string, isConditional: boolean): void => {
    const patterns = PATTERN_KEYS.flatMap((key) => config[key] ?? []);
    // Babel has listed the files that the config extends for one file, which says nothing of the others.
    if ("then" in config || (config.extends && (isConditional || patterns.length > 0))) throw new Error();
    for (const pattern of patterns) addPattern(pattern, dirname);
    const forEnvironment = (config.env as Options | undefined)?.[envName as string];
    for (const part of [forEnvironment ?? [], config.overrides ?? []].flat()) {
      visit(api, part as Options, dirname, true);
    }
    for (const entry of (config.presets ?? []) as unknown[]) {
      const preset = babel.createConfigItemSync(entry, { dirname, type: "preset" });
      if (preset.options === false) continue;
      visit(api, evaluate(preset.value, api, preset.options ?? {}, preset.dirname), preset.dirname, true);
    }
  };

  // Only a preset is given the `api` that configs and presets expect.
  const visitAll = (presetApi: object) => {
    const api = {
      ...presetApi,
      cache: NO_CACHE,
      addExternalDependency: (file: string) => dependencies.push(file),
    };
    visit(api, loaderOptions, cwd as string, false);
    for (const file of partial.files) {
      visit(api, evaluate(readConfigFile(loaderFile, file), api), path.dirname(file), false);
    }
    return {};
  };

  try {
    babel.loadOptionsSync({ ...partial.options, plugins: [], presets: [visitAll] });
  } catch {
    return undefined;
  }
  return { signatureOf: (file) => tests.map((test) => test(file)).join(), dependencies };
}

const NO_CACHE = Object.assign(() => {}, {
  forever() {},
  never() {},
  using: (compute: () => unknown) => compute(),
  invalidate: (compute: () => unknown) => compute(),
});

function evaluate(config: unknown, ...args: unknown[]): Options {
  return typeof config === "function" ? config(...args) : (config as Options);
}

/** Within one folder, only the last part of a path can matter: a name, or `*.` and an ending. */
function signatureForGlob(glob: string, file: string): string {
  const last = path.basename(glob);
  const name = path.basename(file);
  return `${path.dirname(file)} ${last.startsWith("*.") ? name.endsWith(last.slice(1)) : name === last}`;
}

function readConfigFile(loaderFile: string, file: string): unknown {
  if (/\.[cm]?[jt]s$/.test(file)) {
    const exported = require(file);
    return exported.default ?? exported;
  }
  const text = readFileSync(file, "utf8");
  const name = path.basename(file);
  if (name === "package.json") return JSON.parse(text).babel ?? {};
  if (name === ".babelignore")
    return { ignore: text.split("\n").map((line) => line.replace(/#.*/, "").trim()) };
  return requireBeside<JSON>(loaderFile, "json5").parse(text);
}
