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
