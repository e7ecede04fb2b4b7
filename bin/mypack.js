#!/usr/bin/env node
const main = require("../dist/cli/startup").loadMain();

main(process.argv.slice(2));
