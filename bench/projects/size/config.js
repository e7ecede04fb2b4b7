const { sharedConfig } = require("../../shared-config");
const packages = require("../packages/config");

const server = sharedConfig(() => ({ target: "node", entry: { express: "./server/express.mjs" } }));

module.exports = (env, argv) => [packages(env, argv), server(env, argv)];
