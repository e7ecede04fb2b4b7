import { defineDiagnostic } from "../define";
import { countOf } from "../format";

export const environmentVariableMissing = defineDiagnostic({
  code: "environment-variable-missing",
  errorName: "EnvVariableNotDefinedError",
  meaning: "EnvironmentPlugin was given the name of a variable that is not set and has no default.",
  describe: (name: string) => ({
    cause: `EnvironmentPlugin needs the environment variable ${name}, which is not set.`,
    fix: `Set it, or give a default: new EnvironmentPlugin({ ${name}: "value" }). A default of null makes it optional.`,
  }),
});

export const nothingCopied = defineDiagnostic({
  code: "nothing-copied",
  meaning: "A pattern of `output.copy` or CopyPlugin matches no file.",
  describe: (from: string) => ({
    cause: `There is nothing to copy from "${from}".`,
    fix: "Correct the path, which starts at the project's folder. If the files are optional, add this to ignoreWarnings.",
  }),
});

export const cannotCopy = defineDiagnostic({
  code: "cannot-copy",
  meaning: "A file of `output.copy` or CopyPlugin cannot be read, or a function of its pattern threw.",
  describe: (file: string, reason: string) => ({ cause: `${file} cannot be copied: ${reason}` }),
});

export const pluginFailed = defineDiagnostic({
  code: "plugin-failed",
  meaning:
    "A plugin's handler threw, or answered with an error. The message names the plugin and the hook, and shows the plugin's own stack frames. The same exception for many modules is shown once.",
  describe: (exception: string, origin: string, frames: string[], repeats: number) => ({
    cause: [
      exception,
      origin,
      ...frames,
      ...(repeats > 0 ? [`The same happened ${countOf(repeats, "more time")}.`] : []),
    ].join("\n"),
  }),
});
