import path from "node:path";
import { PackLoader } from "./PackLoader";
import { tuneForShortRuns } from "./tune-engine";

type RequireRedirect = typeof import("../../compat/redirect/require");

/** Inside the package, so that the bytecode is trusted no more than the code that it came from. */
const PACK_FILE = path.join(
  __dirname,
  `../../../node_modules/.cache/startup-${process.version}-${process.arch}.bin`,
);

/** Loads the command line's `main`, through the code pack unless Node's switch for such caches is off. */
export function loadMain(): typeof import("../main").main {
  tuneForShortRuns();
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return require("../main").main;
  const loader = new PackLoader(PACK_FILE);
  process.on("exit", () => {
    // The next start will have these flags.
    tuneForShortRuns();
    loader.save();
  });
  // First, which spares the main file from looking for a package named webpack.
  (loader.require("../../compat/redirect/require", module) as RequireRedirect).redirectRequire();
  // Loaded now so that what a configuration takes from `require("webpack")` comes through the pack too.
  loader.require("../../index", module);
  return (loader.require("../main", module) as typeof import("../main")).main;
}
