/** How each type of external is reached at run time. */
import { isBuiltin } from "node:module";
import { badExternal } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { CodeGenerationContext } from "../../graph/Module";
import type { ImportPhase } from "../../graph/ModuleDependency";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { InitFragment } from "../../languages/InitFragment";
import { propertyAccess, stringLiteral } from "../../support/quote";
import { renderTemplate, valueLiteral } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import type { RuntimeTemplate } from "../RuntimeTemplate";
import type { ExternalModule } from "./ExternalModule";

export interface ExternalCode {
  /** They run first. Without a `value` they must set `module.exports` themselves. */
  statements?: string;
  value?: string;
  needs?: string[];
  /** For the top of the chunk. */
  fragments?: InitFragment[];
}

const CREATE_REQUIRE = "__WEBPACK_EXTERNAL_createRequire";

export function externalCode(module: ExternalModule, context: CodeGenerationContext): ExternalCode {
  const { runtimeTemplate, moduleGraph } = context;
  const type = module.resolvedType;
  /** A missing optional external throws as a missing module does, which its importer expects. */
  const guard = (variable: string) => {
    if (!module.isOptional(moduleGraph)) return "";
    const failure = runtimeTemplate.throwMissingModuleErrorBlock({ request: module.userRequest });
    return `if (typeof ${variable} === "undefined") { ${failure} }\n`;
  };
  if (type === "umd" || type === "umd2") {
    return { statements: guard(module.variableName), value: module.variableName };
  }

  const request = module.requestFor(type);
  const [name] = request;
  const access = propertyAccess(request, 1);
  switch (type) {
    case "this":
      return { value: `(function () { return this; })()${propertyAccess(request)}` };
    case "window":
    case "self":
      return { value: type + propertyAccess(request) };
    case "global":
      return { value: runtimeTemplate.globalObject + propertyAccess(request) };
    case "commonjs":
    case "commonjs2":
    case "commonjs-module":
    case "commonjs-static":
    case "node-commonjs":
      return requireCall(name, access, type, runtimeTemplate);
    case "amd":
    case "amd-require":
    case "system":
    case "jsonp":
      return { statements: guard(module.variableName), value: module.variableName + access };
    case "amd-async":
      return amdPromise(name, access, runtimeTemplate);
    case "import":
      return dynamicImport(module, request, runtimeTemplate);
    case "module":
      return staticImport(module, request, context);
    case "script":
      return script(module, request, runtimeTemplate);
    case "asset":
      return { value: stringLiteral(name) };
    default:
      // The name is code here: any expression will do.
      return { statements: guard(name), value: name + access };
  }
}

function amdPromise(name: string, access: string, runtimeTemplate: RuntimeTemplate): ExternalCode {
  const container = runtimeTemplate.outputOptions.library?.amdContainer;
  const onLoad = runtimeTemplate.expressionFunction(`resolve(m${access})`, "m");
  const load = `${container ? `${container}.` : ""}require([${stringLiteral(name)}], ${onLoad}, reject)`;
  return { value: `new Promise(${runtimeTemplate.expressionFunction(load, "resolve, reject")})` };
}

/** Old Node knows its own modules only without the `node:` prefix, and other runtimes are sure of them only with it. */
function requestLiteral(name: string, runtimeTemplate: RuntimeTemplate): string {
  const { node, universal, deno, bun } = runtimeTemplate.compilation.compiler.platform;
  const bareName = name.replace(/^node:/, "");
  if (!(node || universal) || !isBuiltin(bareName)) return stringLiteral(name);
  if (!runtimeTemplate.supportNodePrefixForCoreModules()) return stringLiteral(bareName);
  return stringLiteral(universal || deno || bun ? `node:${bareName}` : name);
}

/** ES modules have no `require` of their own, so in Node one is made. */
function requireCall(
  name: string,
  access: string,
  type: string,
  runtimeTemplate: RuntimeTemplate,
): ExternalCode {
  const { platform } = runtimeTemplate.compilation.compiler;
  const call = `(${requestLiteral(name, runtimeTemplate)})${access}`;
  const mayBeInNode = type === "node-commonjs" || platform.node || platform.universal;
  if (!runtimeTemplate.isModule() || !mayBeInNode) return { value: `require${call}` };
  const from = runtimeTemplate.renderNodePrefixForCoreModule("module");
  const ownUrl = `${runtimeTemplate.outputOptions.importMetaName}.url`;
  if (platform.universal) {
    // A browser could not even load a file that imports from Node.
    const getter = isBuiltin(name) ? "" : `(${from}).createRequire(${ownUrl})`;
    const required = `process.getBuiltinModule${getter}${call}`;
    return {
      value: `(typeof process !== "undefined" && process.getBuiltinModule ? ${required} : undefined)`,
    };
  }
  const creation = `import { createRequire as ${CREATE_REQUIRE} } from ${from};
const ${CREATE_REQUIRE}_require = ${CREATE_REQUIRE}(${ownUrl});\n`;
  return {
    value: `${CREATE_REQUIRE}_require${call}`,
    fragments: [new InitFragment(creation, InitFragment.STAGE_HARMONY_IMPORTS, Infinity, CREATE_REQUIRE)],
  };
}

/** What follows `from` in an `import` or `export` statement. */
export function moduleSpecifier(module: ExternalModule, runtimeTemplate: RuntimeTemplate): string {
  const attributes = module.dependencyMeta?.attributes;
  const request = requestLiteral(module.requestFor("module")[0], runtimeTemplate);
  return attributes ? `${request} with ${JSON.stringify(attributes)}` : request;
}

function staticImport(
  module: ExternalModule,
  request: string[],
  { runtimeTemplate, concatenationScope: scope }: CodeGenerationContext,
): ExternalCode {
  if (!runtimeTemplate.isModule()) {
    const fix = 'Set output.module, or give the external the type "import".';
    throw toError(
      badExternal(module.userRequest, "needs an import statement, but the output is not an ES module", fix),
    );
  }
  const { variableName } = module;
  const phase = checkedPhase(module, runtimeTemplate);
  // In a shared scope, the importers have already said which exports they take by name.
  const takesNamespace = !module.isStaticImport || !scope || scope.value!.isRead;
  const whole =
    phase === "source" ? `source ${variableName}` : `${phase ? "defer " : ""}* as ${variableName}`;
  const byName = [...(scope?.importedNames ?? [])].map(
    (name) => `${moduleExportName(name)} as ${module.variableOfExport(name)}`,
  );
  const statement = new ExternalImport(
    module,
    moduleSpecifier(module, runtimeTemplate),
    takesNamespace ? [whole] : [],
    byName,
  );
  const value = phase === "source" ? `({ default: ${variableName} })` : variableName;
  return { value: value + propertyAccess(request, 1), fragments: [statement] };
}

/** A name in an import or export clause, which may be a string. */
export function moduleExportName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringLiteral(name);
}

/** The `import` statements of one external. Those of a chunk stand in the order in which its modules would run. */
class ExternalImport extends InitFragment<{ moduleGraph: ModuleGraph }> {
  constructor(
    private readonly module: ExternalModule,
    private readonly from: string,
    private readonly wholeClauses: string[],
    private readonly namedClauses: string[],
  ) {
    const clauses =
      namedClauses.length > 0 ? [...wholeClauses, `{ ${namedClauses.join(", ")} }`] : wholeClauses;
    const statements = clauses.map((clause) => `import ${clause} from ${from};\n`).join("");
    super(statements || `import ${from};\n`, InitFragment.STAGE_HARMONY_IMPORTS, 0, module.variableName);
  }

  override positionIn({ moduleGraph }: { moduleGraph: ModuleGraph }): number {
    return moduleGraph.getPostOrderIndex(this.module) ?? 0;
  }

  override merge(earlier: ExternalImport): ExternalImport {
    const union = (a: string[], b: string[]) => [...new Set([...a, ...b])];
    return new ExternalImport(
      earlier.module,
      earlier.from,
      union(earlier.wholeClauses, this.wholeClauses),
      union(earlier.namedClauses, this.namedClauses),
    );
  }
}

function checkedPhase(module: ExternalModule, { outputOptions }: RuntimeTemplate): ImportPhase | undefined {
  const phase = module.dependencyMeta?.phase;
  if (!phase || outputOptions.environment[`${phase}Import`]) return phase;
  const problem = `needs \`import ${phase}\`, which the target is not known to support`;
  throw toError(
    badExternal(module.userRequest, problem, `Set output.environment.${phase}Import if it does.`),
  );
}

function dynamicImport(
  module: ExternalModule,
  request: string[],
  runtimeTemplate: RuntimeTemplate,
): ExternalCode {
  const { importFunctionName } = runtimeTemplate.outputOptions;
  const canImport = runtimeTemplate.supportsDynamicImport() || runtimeTemplate.isModule();
  if (importFunctionName === "import" && !canImport) {
    const fix = "Set output.environment.dynamicImport if it does, or choose another type of external.";
    throw toError(
      badExternal(module.userRequest, "needs import(), which the target is not known to support", fix),
    );
  }
  const attributes = module.dependencyMeta?.attributes;
  const options = attributes ? `, ${valueLiteral({ with: attributes })}` : "";
  const phase = checkedPhase(module, runtimeTemplate);
  let loading = `${importFunctionName}${phase ? `.${phase}` : ""}(${requestLiteral(request[0], runtimeTemplate)}${options})`;
  if (phase === "source") loading += `.then(${runtimeTemplate.returningFunction("{ default: m }", "m")})`;
  if (request.length === 1) return { value: loading };
  const pick = runtimeTemplate.returningFunction(`m${propertyAccess(request, 1)}`, "m");
  return { value: `${loading}.then(${pick})` };
}

export function extractUrlAndGlobal(request: string): string[] {
  const [, global, url] = /^([^@]+)@(.+)$/s.exec(request) ?? [];
  return global ? [url, global] : [request];
}

/** The request is `"global@url"` or `[url, global, ...properties]`. */
function script(module: ExternalModule, request: string[], runtimeTemplate: RuntimeTemplate): ExternalCode {
  const [url, global, ...properties] = request.length === 1 ? extractUrlAndGlobal(request[0]) : request;
  if (!global) {
    throw toError(
      badExternal(module.userRequest, "names no global", 'Write it as "global@url" or as [url, global].'),
    );
  }
  const inputs = { url, global, key: global, value: global + propertyAccess(properties) };
  const statements = renderTemplate(
    "library/script-external",
    inputs,
    runtimeTemplate.outputOptions.environment,
  );
  return { statements, needs: [RuntimeGlobals.loadScript] };
}
