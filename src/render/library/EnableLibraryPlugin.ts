import type { Compiler } from "../../compiler/Compiler";
import { unknownOutputType } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import { EnabledTypes } from "../EnabledTypes";
import { ASSIGNED_OBJECTS, AssignLibraryPlugin } from "./AssignLibraryPlugin";

type LibraryPluginClass = new (type: string) => { apply(compiler: Compiler): void };

const wrapping = () => require("./wrapping-libraries") as typeof import("./wrapping-libraries");
const amd = () => wrapping().AmdLibraryPlugin;
const umd = () => (require("./UmdLibraryPlugin") as typeof import("./UmdLibraryPlugin")).UmdLibraryPlugin;
const esm = () =>
  (require("./ModuleLibraryPlugin") as typeof import("./ModuleLibraryPlugin")).ModuleLibraryPlugin;

const PLUGINS = new Map<string, () => LibraryPluginClass>([
  ...Object.keys(ASSIGNED_OBJECTS).map((type) => [type, () => AssignLibraryPlugin] as const),
  ["amd", amd],
  ["amd-require", amd],
  ["umd", umd],
  ["umd2", umd],
  ["module", esm],
  ["modern-module", esm],
  ["system", () => wrapping().SystemLibraryPlugin],
  ["jsonp", () => wrapping().JsonpLibraryPlugin],
]);

const enabledTypes = new EnabledTypes("output.enabledLibraryTypes");

/** Lets entries be libraries of this type. */
export class EnableLibraryPlugin {
  static setEnabled = enabledTypes.setEnabled;
  static checkEnabled = enabledTypes.check;

  constructor(
    public type: string,
    public options: { additionalApply?: () => void } = {},
  ) {}

  apply(compiler: Compiler): void {
    if (!enabledTypes.enable(compiler, this.type)) return;
    this.options.additionalApply?.();
    const Plugin = PLUGINS.get(this.type)?.();
    if (!Plugin) throw toError(unknownOutputType("library type", this.type, [...PLUGINS.keys()]));
    new Plugin(this.type).apply(compiler);
  }
}
