import { ConcatSource, type Source } from "webpack-sources";
import type { LibraryOptions } from "../../config/types";
import { badLibraryName } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { RenderContext } from "../javascript/hooks";
import { valueLiteral } from "../runtime/templates";
import { factoryFunction, namePath, wrapperExternals } from "./library-code";
import { type Library, WrappingLibraryPlugin } from "./WrappingLibraryPlugin";

/** Types "amd" and "amd-require". */
export class AmdLibraryPlugin extends WrappingLibraryPlugin {
  override parseOptions(library: LibraryOptions): LibraryOptions {
    if (this.type === "amd-require" && library.name) throw toError(badLibraryName(this.type, "unset"));
    return super.parseOptions(library);
  }

  override render(source: Source, context: RenderContext, { options }: Library): Source {
    const externals = wrapperExternals(context, ["amd", "amd-require"]);
    const requests = externals.map((external) => external.requestFor("amd")[0]);
    const container = options.amdContainer ? `${options.amdContainer}.` : "";
    const parameters: unknown[] = namePath(options.name as string | undefined, context);
    if (options.name || requests.length > 0 || this.type === "amd-require") parameters.push(requests);
    const call = `${container}${this.type === "amd" ? "define" : "require"}(`;
    const leading = parameters.map((parameter) => `${valueLiteral(parameter)}, `).join("");
    return new ConcatSource(call + leading, factoryFunction(source, externals, context), ")");
  }
}
