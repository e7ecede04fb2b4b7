import type { Compiler } from "../../compiler/Compiler";
import { settingsChanged, settingsOf } from "../../languages/javascript/compilation-settings";

/** Makes free names stand for modules, or for a path into one: `{ map: ["lodash", "map"] }`. */
export class ProvidePlugin {
  constructor(public definitions: Record<string, string | string[]>) {}

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap("ProvidePlugin", (compilation) => {
      const { provisions } = settingsOf(compilation).shared;
      for (const [name, target] of Object.entries(this.definitions)) {
        const [request, ...path] = [target].flat();
        provisions[name] ??= { request, path };
      }
      settingsChanged(compilation);
    });
  }
}
