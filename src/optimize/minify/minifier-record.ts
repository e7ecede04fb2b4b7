import { perCompilation } from "../../support/per-compilation";

/** For `--profile`: the name of the built-in minifier that each script went through. */
export const minifiersByAsset = perCompilation(() => new Map<string, string>());
