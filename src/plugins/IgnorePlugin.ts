import type { Compiler } from "../compiler/Compiler";
import { invalidPluginOptions } from "../diagnostics/catalogue/make";
import { toError } from "../diagnostics/WebpackError";
import { EntryDependency } from "../make/EntryDependency";
import { RawModule } from "../make/RawModule";
import { matchesPattern } from "../support/glob";

export type IgnorePluginOptions =
  | { resourceRegExp: RegExp; contextRegExp?: RegExp }
  | { checkResource(request: string, context: string): boolean };

/** Leaves out the modules whose requests match. Requiring one throws at run time. */
export class IgnorePlugin {
  constructor(readonly options: IgnorePluginOptions) {
    const isObject = typeof options === "object" && options !== null;
    if (!isObject || !("resourceRegExp" in options || "checkResource" in options)) {
      throw toError(invalidPluginOptions("IgnorePlugin", "an object with resourceRegExp or checkResource"));
    }
  }

  /** False for a request to ignore, as the `beforeResolve` hooks want it. */
  readonly checkIgnore = ({ request, context }: { request: string; context: string }): false | undefined => {
    const { options } = this;
    if ("checkResource" in options) return options.checkResource(request, context) ? false : undefined;
    const isInContext = !options.contextRegExp || matchesPattern(context, options.contextRegExp);
    return isInContext && matchesPattern(request, options.resourceRegExp) ? false : undefined;
  };

  apply(compiler: Compiler): void {
    compiler.hooks.normalModuleFactory.tap("IgnorePlugin", (factory) => {
      const tap = { name: "IgnorePlugin", goesByRequestAlone: true };
      factory.hooks.beforeResolve.tap(tap, (data) => {
        const verdict = this.checkIgnore(data);
        // An ignored entry is replaced by an empty module, because an entry point must have one.
        if (verdict === false && data.dependencies[0] instanceof EntryDependency) {
          data.ignoredModule = new RawModule("", "ignored-entry-module", "(ignored-entry-module)");
        }
        return verdict;
      });
    });
    compiler.hooks.contextModuleFactory.tap("IgnorePlugin", (factory) => {
      factory.hooks.beforeResolve.tap("IgnorePlugin", (data) => (data ? this.checkIgnore(data) : data));
    });
  }
}
