import { defineDiagnostic } from "../define";

export const invalidTypescript = defineDiagnostic({
  code: "invalid-typescript",
  errorName: "ModuleParseError",
  meaning:
    "A TypeScript, TSX or JSX file has a syntax error. Types are not checked, so this is never a type error.",
  describe: (reason: string, help: string | undefined) => ({
    cause: `Syntax error: ${reason}`,
    fix: help,
  }),
});

export const typescriptWarning = defineDiagnostic({
  code: "typescript-warning",
  errorName: "ModuleWarning",
  meaning: "A TypeScript or JSX file was compiled, but the code may not do what tsc's would.",
  describe: (reason: string, help: string | undefined) => ({
    cause: reason,
    fix: help ?? "Write it another way, or compile the file with ts-loader.",
  }),
});

export const invalidTsconfig = defineDiagnostic({
  code: "invalid-tsconfig",
  meaning: "The tsconfig.json that applies to a file, or one that it extends, cannot be read.",
  describe: (file: string, reason: string) => ({
    cause: `${file} cannot be used. ${reason}.`,
    fix: "Fix that file, or install the package that it extends.",
  }),
});

export const typescriptProblem = defineDiagnostic({
  code: "typescript-check",
  meaning:
    "Under `--native`, the project's own TypeScript found this for ts-loader. It is worded as ts-loader words it, since tools match on that.",
  describe: (severity: string, place: string | undefined, code: number, text: string) => ({
    cause: `[tsl] ${severity}${place ? ` in ${place}` : ""}\n      TS${code}: ${text}`,
  }),
});

export const typescriptEmittedNothing = defineDiagnostic({
  code: "typescript-no-output",
  meaning: "Under `--native`, ts-loader was given a file for which TypeScript emits no code.",
  describe: (file: string) => ({
    cause: `TypeScript emitted no output for ${file}.`,
    fix: "Keep declaration files and node_modules out of the rule, or list the file in tsconfig.json.",
  }),
});
