// Runs the tests of real loaders, plugins and apps under --native, or with --frameworks those of the frameworks.
process.env.MYPACK_NATIVE = "1";
if (process.argv.length === 2) process.argv.push("demo", "packages", "ecosystem", "serve");
require("./test");
