/** mypack's own version. The `version` that plugins see is webpack's, in compat/version.ts. */
export const ownVersion: string = require("../../package.json").version;
