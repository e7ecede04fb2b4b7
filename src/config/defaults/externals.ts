import { isExternalsType } from "../options/externals";
import type { ResolvedOptions } from "../types";
import { type DefaultsContext, fill } from "./fill";

export function applyExternalsDefaults(options: ResolvedOptions, { traits }: DefaultsContext): void {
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
  if (isExternalsType(libraryType)) options.externalsType ??= libraryType;
  options.externalsType ??= options.output.module ? "module-import" : "var";
}
