import type { Compiler } from "../../compiler/Compiler";
import { type IgnorePluginOptions, IgnorePlugin as ModernIgnorePlugin } from "../../plugins/IgnorePlugin";
import { noteTranslation } from "./notes";

/** The public IgnorePlugin, which also takes its two patterns as arguments, as it did before webpack 5. */
export class IgnorePlugin extends ModernIgnorePlugin {
  private readonly translation?: [old: string, modern: string];

  constructor(options: IgnorePluginOptions | RegExp, contextRegExp?: RegExp) {
    super(options instanceof RegExp ? { resourceRegExp: options, contextRegExp } : options);
    if (!(options instanceof RegExp)) return;
    const listed = contextRegExp ? `${options}, ${contextRegExp}` : options;
    const named = contextRegExp ? `${options}, contextRegExp: ${contextRegExp}` : options;
    this.translation = [`new IgnorePlugin(${listed})`, `new IgnorePlugin({ resourceRegExp: ${named} })`];
  }

  override apply(compiler: Compiler): void {
    if (this.translation) noteTranslation(compiler, ...this.translation);
    super.apply(compiler);
  }
}
