import type { Compiler } from "../../compiler/Compiler";
import type { ExternalItemValue, Externals, ResolvedOptions } from "../../config/types";
import type { ModuleDependency } from "../../graph/ModuleDependency";
import type { ResolveData } from "../../make/factory-data";
import { type Callback, andThen, settle } from "../../support/callbacks";
import { ExternalModule, type ExternalRequest, type ExternalUse } from "./ExternalModule";
import { ExternalsMatcher, type Match } from "./ExternalsMatcher";

/** A function may answer undefined, to have the request bundled after all. */
type DefaultType = string | ((dependency: ModuleDependency) => string | undefined);

type Target = Pick<ExternalModule, "interop" | "sideEffects"> & { target: ExternalRequest | boolean };

const URL_TYPES = ["asset", "asset-url", "css-url"];
const TYPE_PREFIX = /^([a-z0-9-]+) (.*)$/s;

/** Leaves matching requests out of the bundle, to be found at run time. */
export class ExternalsPlugin {
  constructor(
    public type: DefaultType,
    public externals: Externals,
  ) {}

  apply(compiler: Compiler): void {
    compiler.hooks.compile.tap("ExternalsPlugin", ({ normalModuleFactory }) => {
      const { factorize } = normalModuleFactory.hooks;
      const find = (data: ResolveData) =>
        andThen(new ExternalsMatcher(data, normalModuleFactory).match(this.externals), (match) =>
          this.createModule(match, data.dependencies[0], compiler.options.output),
        );
      // Every request passes through here, so the common case spends no promise.
      if ([this.externals].flat().every(isPatternOrTable)) {
        const tap = { name: "ExternalsPlugin", goesByRequestAlone: true };
        factorize.tap(tap, (data) => find(data) as ExternalModule | undefined);
        return;
      }
      factorize.tapAsync("ExternalsPlugin", (data, callback) => {
        const found = find(data);
        if (found instanceof Promise) settle(found, callback as Callback<ExternalModule | undefined>);
        else callback(null, found);
      });
    });
  }

  private createModule(
    match: Match,
    dependency: ModuleDependency,
    output: ResolvedOptions["output"],
  ): ExternalModule | undefined {
    if (!match) return undefined;
    const { target, interop, sideEffects } = splitOptions(match.value);
    if (target === false) return undefined;
    const given = target === true ? dependency.request : target;
    const { request, type: named = match.type } =
      match.type === undefined ? splitType(given) : { request: given };
    let type = named ?? (typeof this.type === "function" ? this.type(dependency) : this.type);
    if (type === undefined) return undefined;
    // A stylesheet takes the URL itself, where JavaScript needs a module that exports it.
    if (URL_TYPES.includes(type)) type = dependency.type.startsWith("css") ? "asset-url" : "asset";
    // A script has no import statements, but it can await an import().
    if (!output.module && (type === "module" || type === "module-import")) type = "import";
    const externalType = dependency.type.startsWith("import()") ? "import" : "module";
    const resolvedType = type === "module-import" ? externalType : type;
    const keepsPhase =
      resolvedType === "module" || (resolvedType === "import" && output.importFunctionName === "import");
    const { attributes, phase } = dependency;
    const use: ExternalUse = { attributes, externalType, ...(keepsPhase && phase && { phase }) };
    return new ExternalModule(request, type, dependency.request, use, interop, sideEffects);
  }
}

/** A request may start with its type, as in "commonjs react". */
function splitType(request: ExternalRequest): { type?: string; request: ExternalRequest } {
  const first = Array.isArray(request) ? request[0] : request;
  const [, type, name] = (typeof first === "string" && TYPE_PREFIX.exec(first)) || [];
  if (type === undefined) return { request };
  return { type, request: Array.isArray(request) ? [name, ...request.slice(1)] : name };
}

/** As `"react"`, `/^lodash/` and `{ jquery: "$" }` are. A function, or `byLayer`, may also go by the importer. */
function isPatternOrTable(item: unknown): boolean {
  if (typeof item === "string" || item instanceof RegExp) return true;
  return (item as object | undefined)?.constructor === Object && !("byLayer" in (item as object));
}

/** A value may carry options: as `{ external, sideEffects }`, or as `interop` among its module systems. */
function splitOptions(value: ExternalItemValue): Target {
  if (typeof value !== "object" || Array.isArray(value)) return { target: value };
  const { interop, ...rest } = value as Record<string, never>;
  const isWrapper =
    "external" in rest && Object.keys(rest).every((key) => key === "external" || key === "sideEffects");
  if (!isWrapper) return { target: rest, interop };
  return { interop, ...splitOptions(rest.external), sideEffects: rest.sideEffects };
}
