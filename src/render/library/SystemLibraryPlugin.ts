import { ConcatSource, type Source } from "webpack-sources";
import type { RenderContext } from "../javascript/hooks";
import { renderTemplate, valueLiteral } from "../runtime/templates";
import { factoryFunction, namePath, wrapperExternals } from "./library-code";
import { type Library, WrappingLibraryPlugin } from "./WrappingLibraryPlugin";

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
