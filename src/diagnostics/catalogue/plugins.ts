import { defineDiagnostic } from "../define";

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
