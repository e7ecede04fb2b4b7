export { normalizeOptions as getNormalizedWebpackOptions } from "../config/normalize";
export { applyDefaults as applyWebpackOptionsDefaults } from "../config/defaults";
export { defineConfig, validateSchema, PlatformPlugin, WebpackOptionsApply } from "../compat/helpers/options";
