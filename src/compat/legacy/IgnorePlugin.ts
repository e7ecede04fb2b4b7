import type { Compiler } from "../../compiler/Compiler";
import { type IgnorePluginOptions, IgnorePlugin as ModernIgnorePlugin } from "../../plugins/IgnorePlugin";
import { noteTranslation } from "./notes";

/** The public IgnorePlugin, which also takes its two patterns as arguments, as it did before webpack 5. */
export class IgnorePlugin extends ModernIgnorePlugin {
  private readonly translation?: [old: string, modern: string];

  constructor(options: IgnorePluginOptions | RegExp, contextRegExp?: RegExp) {
    super(options instanceof RegExp ? { resourceRegExp: options, contextRegExp } : options);
    if (!(options instanceof RegExp)) return;
    const [old, modern] = contextRegExp
      ? [`, ${contextRegExp}`, `, contextRegExp: ${contextRegExp}`]
      : ["", ""];
    this.translation = [
      `new IgnorePlugin(${options}${old})`,
      `new IgnorePlugin({ resourceRegExp: ${options}${modern} })`,
    ];
  }

  override apply(compiler: Compiler): void {
    if (this.translation) noteTranslation(compiler, ...this.translation);
    super.apply(compiler);
  }
}
