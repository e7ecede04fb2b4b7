/**
 * A `[contenthash]` is first made from what goes into a file, before minifying. This replaces each with a hash of
 * the finished bytes, in names and in contents.
 */
import type { Compiler } from "../../compiler/Compiler";
import { AssetStage } from "../../graph/asset";
import { compareStrings } from "../../support/compare";
import { type RealContentHashOptions, HashReplacer, realContentHashHooksOf } from "./HashReplacer";
import { StandIns } from "./StandIns";

const NAME = "RealContentHashPlugin";

export class RealContentHashPlugin {
  constructor(public options: RealContentHashOptions = {}) {}

  static getCompilationHooks = realContentHashHooksOf;

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      const standIns = new StandIns(compilation.outputOptions.hashDigest);
      let isDone = false;
      compilation.hooks.assetPath.tap({ name: NAME, stage: Infinity }, (template, data, info) =>
        isDone ? template : standIns.fill(template, data, info),
      );
      compilation.hooks.processAssets.tap({ name: NAME, stage: AssetStage.OPTIMIZE_HASH }, () => {
        isDone = true;
        const assets = compilation.getAssets().sort((a, b) => compareStrings(a.name, b.name));
        if (standIns.hashes.size > 0 || assets.some(({ info }) => info.contenthash)) {
          new HashReplacer(compilation, this.options, assets, standIns.hashes).run();
        }
      });
    });
  }
}
