/**
 * A `[contenthash]` is first made from what goes into a file, before minifying. This replaces each with a hash of
 * the finished bytes, in names and in contents.
 */
import type { Compiler } from "../../compiler/Compiler";
import { AssetStage } from "../../graph/asset";
import { compareStrings } from "../../support/compare";
import { type RealContentHashOptions, Rehashing, realContentHashHooksOf } from "./Rehashing";

const NAME = "RealContentHashPlugin";

export class RealContentHashPlugin {
  constructor(public options: RealContentHashOptions = {}) {}

  static getCompilationHooks = realContentHashHooksOf;

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      compilation.hooks.processAssets.tap({ name: NAME, stage: AssetStage.OPTIMIZE_HASH }, () => {
        const assets = compilation.getAssets().sort((a, b) => compareStrings(a.name, b.name));
        if (assets.some(({ info }) => info.contenthash)) {
          new Rehashing(compilation, this.options, assets).run();
        }
      });
    });
  }
}
