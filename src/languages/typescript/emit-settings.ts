/** Turns `compilerOptions` and a version of TypeScript into the settings that affect the emitted code. */
import type { CompilerOptions } from "./tsconfig";

/** Plain data, and the whole of what decides how a file is compiled. */
export interface EmitSettings {
  /** "preserve" leaves each import and export in the form in which it is written. In a "module", there is no `require`. */
  format: "preserve" | "commonjs" | "module";
  /** In CommonJS: whether a module without `__esModule` is its own default export. */
  hasInterop: boolean;
  /** In CommonJS: whether `import()` stays. */
  keepsImportCalls: boolean;
  /** Whether a file without imports and exports counts as a module. */
  forcesModule: boolean;
  isAlwaysStrict: boolean;
  /** What is kept of an import whose names are unused or are only types. */
  unusedImports: "nothing" | "statement" | "names";
  /** Whether other files are unknown to the compiler, as under `transpileOnly`. */
  isIsolated: boolean;
  /** Whether a const enum is read like any other, unless it is ambient. Its module is then loaded. */
  keepsConstEnums: boolean;
  /** Whether a class's fields are assigned in its constructor, and not defined. */
  assignsFields: boolean;
  hasLegacyDecorators: boolean;
  hasMetadata: boolean;
  hasStrictNulls: boolean;
  jsx: "preserve" | "classic" | "automatic" | "development";
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  jsxImportSource?: string;
  /** The edition of the language to lower to, such as "es2017". */
  target?: string;
}

const TARGET_OF_MODULE: Record<string, string | undefined> = {
  node16: "es2022",
  node18: "es2022",
  node20: "es2023",
  nodenext: "esnext",
};

const JSX_MODES: Record<string, EmitSettings["jsx"] | undefined> = {
  react: "classic",
  "react-jsx": "automatic",
  "react-jsxdev": "development",
};

/** Whether `version`, such as "5.9.3", is `major.minor` or later. */
export function isAtLeast(version: string, major: number, minor = 0): boolean {
  const [ownMajor, ownMinor = 0] = version.split(".").map((part) => parseInt(part, 10));
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

export function isNodeModuleKind({ module = "" }: CompilerOptions): boolean {
  return module.toLowerCase() in TARGET_OF_MODULE;
}

/** The year of the `target` in force. ES3 and ES5 give 2009. */
export function targetYear(options: CompilerOptions, version: string): number {
  const byDefault = isAtLeast(version, 6) ? "es2025" : "es5";
  const target = options.target ?? TARGET_OF_MODULE[options.module?.toLowerCase() ?? ""] ?? byDefault;
  const edition = Number(target.slice("es".length));
  if (Number.isNaN(edition)) return Infinity;
  if (edition === 6) return 2015;
  return edition < 6 ? 2009 : edition;
}

export function emitSettingsOf(options: CompilerOptions, version: string): EmitSettings {
  const isStrict = options.strict ?? isAtLeast(version, 6);
  const definesByDefault = isAtLeast(version, 4, 2) && targetYear(options, version) >= 2022;
  return {
    format: "preserve",
    hasInterop:
      options.esModuleInterop ??
      (isAtLeast(version, 6) || isNodeModuleKind(options) || /^preserve$/i.test(options.module ?? "")),
    keepsImportCalls: true,
    forcesModule: false,
    isAlwaysStrict: options.alwaysStrict ?? (isStrict || isAtLeast(version, 6)),
    unusedImports: unusedImportsOf(options, version),
    isIsolated: false,
    keepsConstEnums: Boolean(options.isolatedModules || options.verbatimModuleSyntax),
    assignsFields: !(options.useDefineForClassFields ?? definesByDefault),
    hasLegacyDecorators: options.experimentalDecorators === true,
    hasMetadata: options.experimentalDecorators === true && options.emitDecoratorMetadata === true,
    hasStrictNulls: options.strictNullChecks ?? isStrict,
    jsx: JSX_MODES[options.jsx?.toLowerCase() ?? ""] ?? "preserve",
    jsxFactory: options.jsxFactory ?? (options.reactNamespace && `${options.reactNamespace}.createElement`),
    jsxFragmentFactory:
      options.jsxFragmentFactory ?? (options.reactNamespace && `${options.reactNamespace}.Fragment`),
    jsxImportSource: options.jsxImportSource,
  };
}

function unusedImportsOf(options: CompilerOptions, version: string): EmitSettings["unusedImports"] {
  if (options.verbatimModuleSyntax) return "names";
  // Version 5.5 dropped the two older options.
  if (isAtLeast(version, 5, 5)) return "nothing";
  if (options.preserveValueImports) return "names";
  return /^(?:preserve|error)$/i.test(options.importsNotUsedAsValues ?? "") ? "statement" : "nothing";
}
