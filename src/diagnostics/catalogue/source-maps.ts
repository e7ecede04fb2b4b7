import { defineDiagnostic } from "../define";

export const unknownDevtool = defineDiagnostic({
  code: "unknown-devtool",
  errorName: "ValidationError",
  meaning: "The `devtool` option names no style of source map.",
  describe: (devtool: string) => ({
    cause: `devtool "${devtool}" does not exist.`,
    fix: 'Use false, "eval", or a name of the form [inline-|hidden-|eval-][nosources-][cheap-[module-]]source-map[-debugids].',
  }),
});
