import { ConcatSource, type Source } from "webpack-sources";
import type { LibraryOptions } from "../../config/types";
import { badLibraryName } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { RenderContext } from "../javascript/hooks";
import { checkVariableName, factoryFunction, namePath } from "./library-code";
import { type Library, WrappingLibraryPlugin } from "./WrappingLibraryPlugin";

/** Type "jsonp": calls the function of the library's name with the exports. */
export class JsonpLibraryPlugin extends WrappingLibraryPlugin {
  override parseOptions(library: LibraryOptions): LibraryOptions {
    if (typeof library.name !== "string") throw toError(badLibraryName(this.type, "a string"));
    return library;
  }

  override render(source: Source, context: RenderContext, { options }: Library): Source {
    const [name] = namePath(options.name as string, context);
    checkVariableName(this.type, name);
    return new ConcatSource(`${name}((`, factoryFunction(source, [], context), ")())");
  }
}
