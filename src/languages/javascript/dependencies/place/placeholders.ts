// The code for values that depend on the module's path or on the output's format.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { relativePath } from "../../../../support/paths";
import { stringLiteral } from "../../../../support/quote";
import { InitFragment } from "../../../InitFragment";
import type { RenderContext } from "../../generate/RenderContext";
import { placeOf, type PlaceName } from "./formula";

const NATIVE_REQUIRE = "__webpack_native_require__";

export type PathName = "dirname" | "filename";

/** `hidden` says that the module has a variable of its own under the name that the platform uses. */
export type Placeholder =
  | { fill: "place"; name: PlaceName }
  /** The module's path from `context`. */
  | { fill: "source-path"; name: PathName }
  /** The path of the running file. */
  | { fill: "output-path"; name: PathName; hidden: boolean }
  /** The `require` of the platform. */
  | { fill: "native-require"; hidden: boolean }
  | { fill: "import-meta" }
  | { fill: "global-object" }
  | { fill: "worker-class" };

export function renderPlaceholder(placeholder: Placeholder, context: RenderContext): string {
  const { module, runtimeTemplate } = context;
  const { options, compiler } = runtimeTemplate.compilation;
  switch (placeholder.fill) {
    case "place": {
      const value = placeOf(module, placeholder.name);
      return value === null ? "null" : stringLiteral(value);
    }
    case "source-path":
      return stringLiteral(relativePath(options.context, placeOf(module, placeholder.name)!));
    case "output-path":
      return outputPath(placeholder.name, placeholder.hidden, context);
    case "native-require":
      if (runtimeTemplate.isModule() && compiler.platform.node) return createdRequire(context);
      return placeholder.hidden
        ? chunkVariable(NATIVE_REQUIRE, 'typeof require === "function" ? require : undefined', context)
        : "require";
    case "import-meta":
      return runtimeTemplate.outputOptions.importMetaName;
    case "global-object":
      return runtimeTemplate.supports("globalThis") ? "globalThis" : helper(RuntimeGlobals.global, context);
    case "worker-class":
      return compiler.platform.node === false ? "Worker" : helper(RuntimeGlobals.workerClass, context);
  }
}

function helper(name: string, { runtimeRequirements }: RenderContext): string {
  runtimeRequirements.add(name);
  return name;
}

function outputPath(name: PathName, hidden: boolean, context: RenderContext): string {
  const { runtimeTemplate } = context;
  const variable = `__webpack_${name}__`;
  if (!runtimeTemplate.isModule()) {
    return hidden ? chunkVariable(variable, `__${name}`, context) : `__${name}`;
  }
  const meta = runtimeTemplate.outputOptions.importMetaName;
  if (runtimeTemplate.supports("importMetaDirnameAndFilename")) {
    return chunkVariable(variable, `${meta}.${name}`, context);
  }
  const url = name === "filename" ? `${meta}.url` : `${meta}.url.replace(/\\/[^/]*$/, "")`;
  const path = runtimeTemplate.compilation.compiler.platform.node
    ? `${nodeImport("fileURLToPath", "url", context)}(${url})`
    : `decodeURIComponent(new URL(${url}).pathname)`;
  return chunkVariable(variable, path, context);
}

function createdRequire(context: RenderContext): string {
  const url = `${context.runtimeTemplate.outputOptions.importMetaName}.url`;
  const code = `${nodeImport("createRequire", "module", context)}(${url})`;
  return chunkVariable(NATIVE_REQUIRE, code, context);
}

/** A variable at the top of the chunk is in reach of code that a devtool puts in `eval()`; `import.meta` is not. */
function chunkVariable(name: string, code: string, { chunkInitFragments }: RenderContext): string {
  chunkInitFragments.push(new InitFragment(`var ${name} = ${code};\n`, InitFragment.STAGE_PROVIDES, 0, name));
  return name;
}

function nodeImport(
  name: string,
  from: string,
  { chunkInitFragments, runtimeTemplate }: RenderContext,
): string {
  const local = `__webpack_${name}__`;
  const statement = `import { ${name} as ${local} } from ${runtimeTemplate.renderNodePrefixForCoreModule(from)};\n`;
  chunkInitFragments.push(new InitFragment(statement, InitFragment.STAGE_HARMONY_IMPORTS, 0, local));
  return local;
}
