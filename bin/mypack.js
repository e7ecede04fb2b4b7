#!/usr/bin/env node
// Under import hooks such as Yarn's, Node may give this file a reduced `require`, which it would pass on.
const main = require("node:module").createRequire(__filename)("../dist/cli/startup").loadMain();

main(process.argv.slice(2));
