import { findProblems } from "../check";
import { externalsType } from "../options/externals";
import type { ExternalsType, ResolvedOptions } from "../types";
import { type Situation, fill } from "./fill";

export function applyExternalsDefaults(options: ResolvedOptions, { traits }: Situation): void {
  // A module for several platforms needs the presets of each.
  const mayBe = (trait: boolean | null | undefined) =>
    Boolean(trait) || (trait === null && options.output.module);
  fill(options.externalsPresets, {
    web: mayBe(traits.web) && !options.experiments.buildHttp,
    node: mayBe(traits.node) && !traits.deno && !traits.bun,
    nodeModules: false,
    deno: Boolean(traits.deno),
    bun: Boolean(traits.bun),
    nwjs: mayBe(traits.nwjs),
    electron: mayBe(traits.electron),
    electronMain: Boolean(traits.electronMain),
    electronPreload: Boolean(traits.electronPreload),
    electronRenderer: Boolean(traits.electronRenderer),
  });

  const libraryType = options.output.library?.type;
  if (findProblems(externalsType, libraryType, "").length === 0)
    options.externalsType ??= libraryType as ExternalsType;
  options.externalsType ??= options.output.module ? "module-import" : "var";
}
