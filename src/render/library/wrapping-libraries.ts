/** The libraries that wrap the whole chunk in a call: AMD, System and JSONP. UMD has a file of its own. */
import { ConcatSource, type Source } from "webpack-sources";
import type { LibraryOptions } from "../../config/types";
import { badLibraryName } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import type { RenderContext } from "../javascript/hooks";
import { renderTemplate, valueLiteral } from "../runtime/templates";
import { AbstractLibraryPlugin, type LibraryContext } from "./AbstractLibraryPlugin";
import {
  checkSimpleName,
  checkVariableName,
  factoryFunction,
  namePath,
  selectExport,
  wrapperExternals,
} from "./library-code";

/** A library that wraps the whole chunk, and gets the entry's exports as the chunk's value. */
export abstract class WrappingLibraryPlugin extends AbstractLibraryPlugin {
  constructor(type: string) {
    super({ pluginName: new.target.name, type });
  }

  override parseOptions(library: LibraryOptions): LibraryOptions {
    checkSimpleName(library);
    return library;
  }

  override renderStartup(
    source: Source,
    _module: Module,
    _context: RenderContext,
    { options }: Library,
  ): Source {
    return selectExport(source, options);
  }
}

export type Library = LibraryContext<LibraryOptions>;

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

/** Type "system": a `System.register` module. */
export class SystemLibraryPlugin extends WrappingLibraryPlugin {
  override render(source: Source, context: RenderContext, { options }: Library): Source {
    const externals = wrapperExternals(context, ["system"]);
    const requests = externals.map((external) => external.requestFor("system")[0]);
    const parameters = [...namePath(options.name as string | undefined, context), requests].map(valueLiteral);
    // A setter is called again when a binding changes, so it fills an object that importers keep.
    const variables = externals.map(
      ({ variableName }) =>
        `var ${variableName} = Object.defineProperty({}, "__esModule", { value: true });\n`,
    );
    const { environment } = context.runtimeTemplate.outputOptions;
    const setters = externals.map(
      ({ variableName: target }) =>
        `function(module) {\n${renderTemplate("library/system-setter", { target }, environment)}\n}`,
    );
    return new ConcatSource(
      `System.register(${parameters.join(", ")}, function(__WEBPACK_DYNAMIC_EXPORT__, __system_context__) {\n`,
      variables.join(""),
      `return {\nsetters: [${setters.join(",\n")}],\nexecute: function() {\n__WEBPACK_DYNAMIC_EXPORT__((`,
      factoryFunction(source, [], context),
      ")());\n}\n};\n})",
    );
  }
}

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
