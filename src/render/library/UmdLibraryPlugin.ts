import { ConcatSource, type Source } from "webpack-sources";
import type { Compiler } from "../../compiler/Compiler";
import type { LibraryOptions } from "../../config/types";
import { umdWithoutIife } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import { propertyAccess, stringLiteral } from "../../support/quote";
import type { ExternalModule } from "../externals/ExternalModule";
import type { RenderContext } from "../javascript/hooks";
import { renderTemplate, valueLiteral } from "../runtime/templates";
import { Template } from "../Template";
import { assignmentTarget, factoryFunction, namePath, wrapperExternals } from "./library-code";
import { type Library, WrappingLibraryPlugin } from "./wrapping-libraries";

type ModuleSystem = "commonjs2" | "commonjs" | "amd" | "root";

/** Types "umd" and "umd2". They differ in that "umd2" asks AMD for optional externals as for any other. */
export class UmdLibraryPlugin extends WrappingLibraryPlugin {
  override apply(compiler: Compiler): void {
    super.apply(compiler);
    const { iife, module } = compiler.options.output;
    if (iife || module) return;
    compiler.hooks.thisCompilation.tap("UmdLibraryPlugin", ({ warnings }) => {
      warnings.push(toError(umdWithoutIife()));
    });
  }

  override parseOptions(library: LibraryOptions): LibraryOptions {
    return library;
  }

  override render(source: Source, context: RenderContext, { options }: Library): Source {
    const { runtimeTemplate, moduleGraph } = context;
    const all = wrapperExternals(context, ["umd", "umd2"]);
    const optional = all.filter((external) => external.isOptional(moduleGraph));
    const externals = [...all.filter((external) => !optional.includes(external)), ...optional];
    const value = (system: ModuleSystem) => {
      const values = externals.map((external) =>
        externalValue(external, system, optional.includes(external)),
      );
      return `factory(${values.join(", ")})`;
    };
    const name = (system: "commonjs" | "amd" | "root") => nameFor(options, system, context);
    const comment = (system: ModuleSystem) => commentFor(options, system);

    const amdName = options.umdNamedDefine && options.name ? `${stringLiteral(name("amd").at(-1)!)}, ` : "";
    const definition = amdName + amdParameters(externals, this.type === "umd" ? optional : []);
    const container = options.umdAmdContainer?.split(".") ?? ["root"];
    const inputs = {
      isNamed: Boolean(options.name),
      commonjs2Comment: comment("commonjs2"),
      commonjs2Value: value("commonjs2"),
      amdComment: comment("amd"),
      amdDefinition: `define(${definition});`,
      container: options.umdAmdContainer,
      hasContainer: existenceTest([...container, "define"]),
      containerDefinition: `${container[0]}${propertyAccess([...container, "define"], 1)}(${definition});`,
      commonjsComment: comment("commonjs"),
      commonjsTarget: assignmentTarget("exports", name("commonjs").slice(-1)),
      commonjsValue: value("commonjs"),
      rootComment: comment("root"),
      rootTarget: assignmentTarget("root", name("root")),
      rootValue: value("root"),
    };
    const header = renderTemplate("library/umd", inputs, runtimeTemplate.outputOptions.environment);
    return new ConcatSource(
      header.replace(/;$/, ""),
      `(${runtimeTemplate.outputOptions.globalObject}, `,
      factoryFunction(source, externals, context),
      ")",
    );
  }
}

function commentFor({ auxiliaryComment }: LibraryOptions, system: ModuleSystem): string {
  const text = typeof auxiliaryComment === "object" ? auxiliaryComment[system] : auxiliaryComment;
  // With no space after the slashes, a text that starts with "!" or "/" keeps its meaning to tools.
  return Template.toLineComment(text ?? "").replace("// ", "//");
}

function nameFor(
  { name }: LibraryOptions,
  system: "commonjs" | "amd" | "root",
  context: RenderContext,
): string[] {
  if (typeof name !== "object" || Array.isArray(name)) return namePath(name, context);
  return namePath(name[system] ?? name.root ?? name.commonjs ?? name.amd, context);
}

function externalValue(external: ExternalModule, system: ModuleSystem, isOptional: boolean): string {
  const request = external.requestFor(system);
  if (system === "root") return `root${propertyAccess(request)}`;
  const required = `require(${stringLiteral(request[0])})${propertyAccess(request, 1)}`;
  return isOptional ? `(function () { try { return ${required}; } catch (error) {} })()` : required;
}

/** AMD cannot do without a dependency, so those in `fromRoot` are looked for as globals. */
function amdParameters(externals: ExternalModule[], fromRoot: ExternalModule[]): string {
  const asked = externals.filter((external) => !fromRoot.includes(external));
  const requests = valueLiteral(asked.map((external) => external.requestFor("amd")[0]));
  const values = [
    ...asked.map((external) => external.variableName + propertyAccess(external.requestFor("amd"), 1)),
    ...fromRoot.map((external) => externalValue(external, "root", true)),
  ].join(", ");
  const parameters = asked.map((external) => external.variableName).join(", ");
  const adapter = `function (${parameters}) { return factory(${values}); }`;
  return `${requests}, ${values === parameters ? "factory" : adapter}`;
}

/** Whether the path of properties, from a global that may not exist, leads to something. */
function existenceTest([global, ...path]: string[]): string {
  const steps = path.map((_key, index) => global + propertyAccess(path.slice(0, index + 1)));
  return [`typeof ${global} !== "undefined"`, ...steps].join(" && ");
}
