import { defineDiagnostic } from "../define";

export const unsupportedSyntax = defineDiagnostic({
  code: "unsupported-syntax",
  errorName: "UnsupportedFeatureWarning",
  meaning: "A module uses a part of Node's or another loader's API that has no meaning in a bundle.",
  describe: (name: string, fix?: string) => ({
    cause: `${name} is not supported in a bundle, and is undefined there.`,
    fix,
  }),
});

export const deprecatedSyntax = defineDiagnostic({
  code: "deprecated-syntax",
  errorName: "DeprecationWarning",
  meaning: "A module uses a form that still works, but that has a standard replacement.",
  describe: (name: string, fix: string) => ({ cause: `${name} is deprecated.`, fix }),
});

export const unreadableCall = defineDiagnostic({
  code: "unreadable-call",
  errorName: "UnsupportedFeatureWarning",
  meaning: "A call that the bundler must understand at build time has arguments that it cannot read.",
  describe: (name: string, expectation: string) => ({
    cause: `This call of ${name} cannot be read at build time: ${expectation}.`,
  }),
});

export const unreadableMagicComment = defineDiagnostic({
  code: "unreadable-magic-comment",
  errorName: "CommentCompilationWarning",
  meaning: "A magic comment is not a list of `name: value` pairs with literal values. It is ignored.",
  describe: (text: string) => ({
    cause: `The magic comment /*${text}*/ is ignored, because it is not a list of names and literal values.`,
    fix: 'Write it like /* webpackChunkName: "name" */. Magic comments are data, and are never run.',
  }),
});

export const invalidSyntaxOption = defineDiagnostic({
  code: "invalid-syntax-option",
  errorName: "UnsupportedFeatureWarning",
  meaning: "A magic comment, or an option of a call that the bundler reads, has a value of the wrong kind.",
  describe: (name: string, expectation: string, received: string) => ({
    cause: `\`${name}\` expected ${expectation}, but received: ${received}.`,
  }),
});

export const unknownSyntaxOption = defineDiagnostic({
  code: "unknown-syntax-option",
  errorName: "UnsupportedFeatureWarning",
  meaning: "A call that the bundler reads is given an option that it does not have.",
  describe: (name: string, known: string[]) => ({
    cause: `There is no option \`${name}\` here.`,
    fix: `The options are ${known.join(", ")}.`,
  }),
});

export const nodeGlobalUsed = defineDiagnostic({
  code: "node-global-used",
  errorName: "NodeStuffInWebError",
  meaning: 'A module uses one of Node\'s variables, and the `node` option is "warn" or "warn-mock" for it.',
  describe: (name: string, option: string) => ({
    cause: `${name} is a feature of Node.js that browsers lack, so it is replaced by a stand-in.`,
    fix: `Do without it, or set node.${option} to the behaviour that you want.`,
  }),
});

export const strictModeViolation = defineDiagnostic({
  code: "strict-mode-violation",
  errorName: "UnsupportedFeatureWarning",
  meaning:
    "A script uses something that strict mode forbids, and the output is an ES module, which is always strict. " +
    "`module.parser.javascript.strictModeViolations` sets the severity.",
  describe: (reason: string) => ({
    cause: `${reason}: the output is an ES module, so this script runs in strict mode.`,
  }),
});

export const needlessExportsComment = defineDiagnostic({
  code: "needless-exports-comment",
  errorName: "UnsupportedFeatureWarning",
  meaning: "An `import()` has a `webpackExports` comment, although the code shows which exports it uses.",
  describe: () => ({
    cause: "`webpackExports` is not needed here: the code shows which exports of this import() it uses.",
    fix: "Remove the comment.",
  }),
});

export const chunkNameLeavesOutput = defineDiagnostic({
  code: "chunk-name-leaves-output",
  meaning:
    "A chunk name in the source, as in a `webpackChunkName` comment, leads out of `output.path`. Nothing is written.",
  describe: (name: string, file: string) => ({
    cause: `The chunk name "${name}" in the source would put "${file}" outside output.path.`,
    fix: 'Take the ".." out of the name.',
  }),
});
