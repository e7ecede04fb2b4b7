import type { Plugin } from "../config/types";
import type { Compiler } from "./Compiler";

/** A plugin is an object with `apply`, or a function that gets the compiler as `this` too. */
export function applyPlugin(compiler: Compiler, plugin: Plugin): void {
  if (typeof plugin === "function") Reflect.apply(plugin, compiler, [compiler]);
  else plugin.apply(compiler);
}
