import { getChunkFilenameTemplate } from "../chunk-filename";
import { javascriptHooks } from "./hooks";
import { chunkHasJs } from "./module-table";

/** The name under which plugins find the hooks of JavaScript rendering. */
export class JavascriptModulesPlugin {
  static getCompilationHooks = javascriptHooks;
  static getChunkFilenameTemplate = getChunkFilenameTemplate;
  static chunkHasJs = chunkHasJs;

  /** Every compilation renders JavaScript, so there is nothing to turn on. */
  apply(): void {}
}
