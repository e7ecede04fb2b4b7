import { chunkHasCss, getCssFilenameTemplate } from "./render/ChunkStylesheets";
import { cssHooks } from "./render/hooks";

/** The name under which plugins find the hooks of built-in CSS. */
export class CssModulesPlugin {
  static getCompilationHooks = cssHooks;
  static getChunkFilenameTemplate = getCssFilenameTemplate;
  static chunkHasCss = chunkHasCss;

  /** `experiments.css` turns built-in CSS on. */
  apply(): void {}
}
