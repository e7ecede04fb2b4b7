import { invalidOptions } from "../diagnostics/catalogue/config";
import { WebpackError } from "../diagnostics/WebpackError";
import { type Problem, findProblems } from "./check";
import { configuration } from "./options/configuration";
import type { Shape } from "./schema";

export class ValidationError extends WebpackError {
  constructor(
    subject: string,
    readonly errors: Problem[],
  ) {
    const diagnostic = invalidOptions(
      subject,
      errors.map(({ path, text }) => `${path} ${text}`),
    );
    super(diagnostic.cause);
    this.name = diagnostic.errorName;
    this.diagnostic = diagnostic;
    this.hideStack = true;
  }
}

/** Throws unless `config` is a valid configuration or an array of them. */
export function validateOptions(config: unknown): void {
  const problems = Array.isArray(config)
    ? config.flatMap((item, index) => findProblems(configuration, item, `configuration[${index}]`))
    : findProblems(configuration, config, "configuration");
  if (problems.length > 0) throw new ValidationError("configuration", problems);
}

/** For built-in plugins, which describe their options in the same language. */
export function validatePluginOptions(pluginName: string, shape: Shape, options: unknown): void {
  const problems = findProblems(shape, options, "options");
  if (problems.length > 0) throw new ValidationError(`options for ${pluginName}`, problems);
}
