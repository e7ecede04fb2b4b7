import { defineDiagnostic } from "../define";

const suggest = (nearName: string | undefined, otherwise: string) =>
  nearName ? `Did you mean ${nearName}?` : otherwise;

export const unknownFlag = defineDiagnostic({
  code: "unknown-flag",
  meaning: "The command line has a flag that the command does not take.",
  describe: (flag: string, nearFlag?: string) => ({
    cause: `Unknown flag ${flag}.`,
    fix: suggest(nearFlag, "Run mypack --help=verbose to see every flag."),
  }),
});

export const unknownCommand = defineDiagnostic({
  code: "unknown-command",
  meaning: "The first word of the command line is neither a command nor a file to use as the entry.",
  describe: (word: string, nearCommand?: string) => ({
    cause: `"${word}" is neither a command nor an entry file.`,
    fix: suggest(nearCommand && `mypack ${nearCommand}`, "Run mypack --help to see the commands."),
  }),
});

export const invalidFlagValue = defineDiagnostic({
  code: "invalid-flag-value",
  meaning: "A flag lacks its value, or has one that it does not accept.",
  describe: (flag: string, expected: string, value?: unknown) => ({
    cause: `--${flag} needs ${expected}${value === undefined ? "" : `, not ${JSON.stringify(value)}`}.`,
  }),
});

export const missingArgument = defineDiagnostic({
  code: "missing-argument",
  meaning: "A command was given without the argument that it works on.",
  describe: (usage: string) => ({ cause: "An argument is missing.", fix: `Usage: mypack ${usage}` }),
});

export const configNotFound = defineDiagnostic({
  code: "config-not-found",
  meaning: "A configuration file named by `--config`, `--extends` or `extends` does not exist.",
  describe: (file: string, nearFile?: string) => ({
    cause: `The configuration ${file} does not exist.`,
    fix: nearFile && `Did you mean ${nearFile}?`,
  }),
});

export const configFailed = defineDiagnostic({
  code: "config-failed",
  meaning: "A configuration file has a syntax error, or threw while it ran.",
  describe: (file: string, failure: string) => ({
    cause: `The configuration ${file} failed to load.\n${failure}`,
  }),
});

export const configNotAnObject = defineDiagnostic({
  code: "config-not-an-object",
  meaning: "A configuration file exports, or its function returns, something other than a configuration.",
  describe: (file: string, value: string) => ({
    cause: `The configuration ${file} gives ${value}.`,
    fix: "Export an object, an array of them, or a function or promise that gives one.",
  }),
});

export const unknownConfigName = defineDiagnostic({
  code: "unknown-config-name",
  meaning: "`--config-name` asks for a configuration that the file does not export.",
  describe: (name: string, known: string[]) => ({
    cause: `No configuration is named "${name}".`,
    fix: known.length > 0 ? `The names are: ${known.join(", ")}.` : "Give the configurations a `name`.",
  }),
});

export const circularExtends = defineDiagnostic({
  code: "circular-extends",
  meaning: "Circular `extends`: configuration files extend each other.",
  describe: (files: string[]) => ({ cause: `These configurations extend each other: ${files.join(" → ")}.` }),
});

export const commandFailedToStart = defineDiagnostic({
  code: "command-failed-to-start",
  meaning: "`mypack exec` could not start the command.",
  describe: (command: string, reason: string) => ({
    cause: `Cannot run ${command}: ${reason}`,
    fix: "Commands are looked up in node_modules/.bin, then in PATH.",
  }),
});

export const missingAnalyzer = defineDiagnostic({
  code: "missing-analyzer",
  meaning: "`--analyze` needs webpack-bundle-analyzer in the project.",
  describe: () => ({
    cause: "--analyze needs the package webpack-bundle-analyzer.",
    fix: "Install it with: npm install --save-dev webpack-bundle-analyzer",
  }),
});

export const buildNeverFinished = defineDiagnostic({
  code: "build-never-finished",
  meaning:
    "A loader or plugin neither called its callback nor settled its promise, and nothing was left to run.",
  describe: (awaited: string[]) => ({
    cause:
      awaited.length > 0
        ? [
            "The build cannot finish, because no answer came from:",
            ...awaited.map((line) => ` - ${line}`),
          ].join("\n")
        : "The command cannot finish: it waits for a promise or a callback, and nothing is left to run.",
    fix: "Make sure that it calls its callback, or settles its promise, on every path.",
  }),
});

export const endedWhileCompiling = defineDiagnostic({
  code: "ended-while-compiling",
  meaning:
    "A loader or plugin called `process.exit(0)` in the middle of a build, which would look like a success.",
  describe: (awaited: string[]) => ({
    cause: `process.exit(0) was called before anything was written${awaited.length > 0 ? `, while mypack waited for ${awaited[0]}` : ""}.`,
    fix: "A loader or plugin must report a problem as an error, and leave the process running.",
  }),
});

export const nothingCompiled = defineDiagnostic({
  code: "nothing-compiled",
  meaning:
    "The command of `mypack exec` has ended, and none of its processes compiled with mypack. Whatever it built, another bundler built.",
  describe(command: string, hasFailed: boolean, advice?: string) {
    if (hasFailed) return { cause: `${command} has failed, and mypack compiled nothing.`, fix: advice };
    return {
      cause: `${command} has ended, and mypack compiled nothing.`,
      fix:
        advice ??
        "If it was meant to build: the tool may use another bundler or its own copy of webpack, take its result from a cache, or start Node without NODE_OPTIONS.",
    };
  },
});
