/** For tools that assemble a compiler step by step, as the `webpack` function does. */
import { applyOptions } from "../../compiler/apply-options";
import type { Compiler } from "../../compiler/Compiler";
import { installNodeEnvironment } from "../../compiler/node-environment";
import { applyBaseDefaults, applyDefaults } from "../../config/defaults";
import { normalizeOptions } from "../../config/normalize";
import type {
  Configuration,
  InfrastructureLogging,
  MultiConfiguration,
  Platform,
  ResolvedOptions,
} from "../../config/types";
import type { OpenRecord } from "../../support/foreign";

type AnyConfiguration = Configuration | MultiConfiguration;
type ConfigFunction = (env: OpenRecord, argv: OpenRecord) => AnyConfiguration | Promise<AnyConfiguration>;

/** Changes nothing: it gives a configuration its type in an editor. */
export function defineConfig<Config extends AnyConfiguration | ConfigFunction | Promise<AnyConfiguration>>(
  config: Config,
): Config {
  return config;
}

export function validateSchema(schema: object, options: object, settings?: object): void {
  const { validate } = require("schema-utils") as typeof import("schema-utils");
  validate(schema, options, settings);
}

export class WebpackOptionsDefaulter {
  process(config: Configuration): ResolvedOptions {
    const options = normalizeOptions(config);
    applyDefaults(options);
    return options;
  }
}

export class WebpackOptionsApply {
  process(options: ResolvedOptions, compiler: Compiler): ResolvedOptions {
    compiler.options = options;
    applyOptions(compiler);
    return options;
  }
}

export class NodeEnvironmentPlugin {
  constructor(readonly options: { infrastructureLogging?: InfrastructureLogging } = {}) {}

  apply(compiler: Compiler): void {
    const logging = normalizeOptions({ infrastructureLogging: this.options.infrastructureLogging });
    applyBaseDefaults(logging);
    compiler.options.infrastructureLogging = logging.infrastructureLogging;
    installNodeEnvironment(compiler);
  }
}

/** Tells plugins the platform when `target` is false. */
export class PlatformPlugin {
  constructor(readonly platform: Partial<Platform>) {}

  apply(compiler: Compiler): void {
    compiler.hooks.environment.tap("PlatformPlugin", () => {
      compiler.platform = { ...compiler.platform, ...this.platform };
    });
  }
}
