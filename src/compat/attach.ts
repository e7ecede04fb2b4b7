/**
 * Gives the compiler's classes the members that only plugins use. The classes know nothing of those, so the public API
 * takes them from this file.
 */
import { Compilation } from "../compiler/Compilation";
import { Compiler } from "../compiler/Compiler";
import { addStepMethods } from "./legacy/compilation-steps";
import "./legacy/graph-members";
import { addLegacyPluginApi } from "./legacy/plugin-api";
import type { createLegacyTemplates } from "./legacy/templates";
import "./members/released-members";
import { addCompilationMembers } from "./members/typed-members";

type LegacyTemplates = ReturnType<typeof createLegacyTemplates>;

declare module "../compiler/Compilation" {
  interface Compilation {
    readonly mainTemplate: LegacyTemplates["mainTemplate"];
    readonly chunkTemplate: LegacyTemplates["chunkTemplate"];
    readonly moduleTemplates: LegacyTemplates["moduleTemplates"];
  }
}

const TEMPLATES = Symbol("legacy templates");

for (const name of ["mainTemplate", "chunkTemplate", "moduleTemplates"] as const) {
  Object.defineProperty(Compilation.prototype, name, {
    configurable: true,
    get(this: Compilation & { [TEMPLATES]?: LegacyTemplates }) {
      const legacy = require("./legacy/templates") as typeof import("./legacy/templates");
      return (this[TEMPLATES] ??= legacy.createLegacyTemplates(this))[name];
    },
  });
}
addStepMethods(Compilation.prototype);
addCompilationMembers(Compilation.prototype);
addLegacyPluginApi(Compilation.prototype);
addLegacyPluginApi(Compiler.prototype);

export { Compilation, Compiler };
