import { defineDiagnostic } from "../define";

export const invalidOptions = defineDiagnostic({
  code: "invalid-options",
  meaning:
    "An option has an unknown name or a value of the wrong kind. The message gives its path and what is expected.",
  errorName: "ValidationError",
  describe: (subject: string, problems: string[]) => ({
    cause: [`Invalid ${subject}:`, ...problems.map((problem) => ` - ${problem}`)].join("\n"),
  }),
});

export const unsupportedOption = defineDiagnostic({
  code: "unsupported-option",
  meaning:
    "The configuration sets an option of webpack's that mypack does not honour. docs/compatibility.md lists them.",
  describe: (path: string, effect: string) => ({
    cause: `mypack does not honour the option ${path}: ${effect}.`,
    fix: "Remove the option to silence this warning.",
  }),
});

export const unknownTarget = defineDiagnostic({
  code: "unknown-target",
  meaning: "`target` names an environment that mypack does not know.",
  describe: (target: string, nearName?: string) => ({
    cause: `Unknown target "${target}".${nearName ? ` Did you mean "${nearName}"?` : ""}`,
    fix: "Use web, webworker, node[X.Y], async-node[X.Y], electron[X.Y]-main, -preload or -renderer, nwjs[X.Y], deno, bun, universal, esX or browserslist.",
  }),
});

export const missingBrowserslist = defineDiagnostic({
  code: "missing-browserslist",
  meaning: "The target is `browserslist`, but the project has no browserslist configuration.",
  describe: (context: string) => ({
    cause: `The target is "browserslist", but no browserslist configuration applies to ${context}.`,
    fix: 'Add a "browserslist" key to package.json, or give a query, as in target: "browserslist:last 2 versions".',
  }),
});

export const noChunkFormat = defineDiagnostic({
  code: "no-chunk-format",
  meaning:
    "No `output.chunkFormat` suits all the targets, or `target` names no platform, as `es5` alone does.",
  describe: (target: unknown) => ({
    cause: `No chunk format follows from the target ${JSON.stringify(target)}.`,
    fix: 'Name one platform, as in target: ["web", "es5"], or set output.chunkFormat.',
  }),
});

export const invalidEnvironmentSetting = defineDiagnostic({
  code: "invalid-environment-setting",
  meaning: "A `MYPACK_*` environment variable has a value that mypack does not understand.",
  describe: (name: string, value: string, expected: string) => ({
    cause: `The environment variable ${name} is "${value}", but must be ${expected}.`,
  }),
});

export const unknownConfigDependency = defineDiagnostic({
  code: "unknown-config-dependency",
  meaning: "`dependencies` names a configuration that is not in the array.",
  describe: (name: string, known: string[]) => ({
    cause: `A configuration depends on "${name}", but none has that name.`,
    fix: known.length > 0 ? `The names are: ${known.join(", ")}.` : "Give the configurations a `name`.",
  }),
});

export const circularConfigDependency = defineDiagnostic({
  code: "circular-config-dependency",
  meaning:
    "Configurations of an array wait for each other through `dependencies`, so none of them can start.",
  describe: (names: string[]) => ({
    cause: `Circular dependency between the configurations ${names.join(", ")}.`,
    fix: "Remove one of their `dependencies`.",
  }),
});

export const watchWithoutCallback = defineDiagnostic({
  code: "watch-without-callback",
  meaning:
    "`watch: true` was given to the `webpack` function without a callback, so nothing is built or watched.",
  describe: () => ({
    cause: "The `watch` option has no effect without a callback.",
    fix: "Pass a callback as the second argument, or call compiler.watch().",
  }),
});
