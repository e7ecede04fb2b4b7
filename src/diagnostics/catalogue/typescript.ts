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

export const invalidTsconfig = defineDiagnostic({
  code: "invalid-tsconfig",
  meaning: "The tsconfig.json that applies to a file, or one that it extends, cannot be read.",
  describe: (file: string, reason: string) => ({
    cause: `${file} cannot be used. ${reason}.`,
    fix: "Mend that file, or install the package that it extends.",
  }),
});
