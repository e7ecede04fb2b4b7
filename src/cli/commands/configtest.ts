import path from "node:path";
import { modernizeConfig } from "../../compat/legacy/config";
import { applyDefaults } from "../../config/defaults";
import { normalizeOptions } from "../../config/normalize";
import { findUnsupportedOptions } from "../../config/unsupported";
import { validateOptions } from "../../config/validate";
import { configNotFound } from "../../diagnostics/catalogue/cli";
import { toError } from "../../diagnostics/WebpackError";
import { ExitCode } from "../failure";
import { loadProject } from "../project";
import type { Command } from ".";

export const command: Command = {
  usesConfig: true,
  async run(line) {
    const flags = line.positionals.length > 0 ? { ...line.flags, config: line.positionals } : line.flags;
    const { configs, isArray, files } = await loadProject({ ...line, flags, positionals: [] }, {});
    if (files.length === 0) throw toError(configNotFound("webpack.config.js"));
    const modern = configs.map(modernizeConfig);
    validateOptions(isArray ? modern : modern[0]);
    for (const options of modern.map(normalizeOptions)) {
      for (const { cause } of findUnsupportedOptions(options)) console.log(cause);
      // Filling in the defaults throws for a `target` that does not exist, which validation does not check.
      applyDefaults(options);
    }
    console.log(`No errors in ${files.map((file) => path.relative(process.cwd(), file)).join(", ")}.`);
    return ExitCode.success;
  },
};
