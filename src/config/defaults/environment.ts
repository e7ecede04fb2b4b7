/** The output options that follow from the target: the syntax to use, and how chunks are loaded. */
import { noChunkFormat } from "../../diagnostics/catalogue/config";
import { toError } from "../../diagnostics/WebpackError";
import { type TargetTraits, isUniversal } from "../targets/platforms";
import type { ResolvedOptions, ResolvedOutput } from "../types";
import { fill } from "./fill";

/** Used unless a target is known to lack them. */
const ASSUMED = [
  "arrowFunction",
  "asyncFunction",
  "bigIntLiteral",
  "const",
  "destructuring",
  "document",
  "forOf",
  "generator",
  "let",
  "methodShorthand",
  "modulePreload",
  "nodePrefixForCoreModules",
  "optionalChaining",
  "spread",
  "symbol",
  "templateLiteral",
  "topLevelAwait",
] as const;

/** Assumed only of a target that runs ES module output. */
const ASSUMED_WITH_MODULES = ["module", "dynamicImport", "dynamicImportInWorker"] as const;

/** Used only when every target is known to have them. */
const NEVER_ASSUMED = [
  "globalThis",
  "hasOwn",
  "importMetaDirnameAndFilename",
  "logicalAssignment",
  "nodeBuiltinModuleGetter",
] as const;

export function applyEnvironmentDefaults({ output, target }: ResolvedOptions, traits: TargetTraits): void {
  const { environment } = output;
  const supports = (answer: boolean | null | undefined, assumed: boolean | undefined) => {
    if (target === false) return false;
    return answer === undefined ? assumed : Boolean(answer);
  };
  for (const name of ASSUMED) environment[name] ??= supports(traits[name], true);
  for (const name of ASSUMED_WITH_MODULES) {
    environment[name] ??= supports(traits[name], output.module || undefined);
  }
  for (const name of NEVER_ASSUMED) environment[name] ??= supports(traits[name], undefined);
  fill(environment, { deferImport: false, sourceImport: false });
}

export function applyLoadingDefaults({ output, target }: ResolvedOptions, traits: TargetTraits): void {
  const format = output.chunkFormat ?? chunkFormatFor(output, traits);
  if (format === undefined) throw toError(noChunkFormat(target));
  output.chunkFormat = format;
  const nodeLoading = traits.require ? "require" : traits.nodeBuiltins && "async-node";
  const pageLoading = traits.document ? "jsonp" : traits.importScripts && "import-scripts";
  const forFormat = (scriptLoading: unknown, canImport: unknown) => {
    const byFormat = { "array-push": scriptLoading, commonjs: nodeLoading, module: canImport && "import" };
    const loading = byFormat[format as keyof typeof byFormat];
    return typeof loading === "string" && loading;
  };
  const { dynamicImport, dynamicImportInWorker } = output.environment;
  const neutralGlobal = traits.globalThis || isUniversal(traits) ? "globalThis" : "self";
  fill(output, {
    chunkLoading: forFormat(pageLoading, dynamicImport),
    workerChunkLoading: forFormat(traits.importScriptsInWorker && "import-scripts", dynamicImportInWorker),
    wasmLoading: wasmLoadingFor(output, traits),
    globalObject: traits.global ? "global" : neutralGlobal,
  });
  output.workerWasmLoading ??= output.wasmLoading;
}

function chunkFormatFor(output: ResolvedOutput, traits: TargetTraits): string | undefined {
  if (output.module && output.environment.dynamicImport) return "module";
  if (traits.document) return "array-push";
  if (output.module) return undefined;
  if (traits.nodeBuiltins) return "commonjs";
  return traits.importScripts ? "array-push" : undefined;
}

function wasmLoadingFor(output: ResolvedOutput, traits: TargetTraits): string | false {
  if (traits.fetchWasm) return "fetch";
  if (traits.nodeBuiltins) return "async-node";
  const targetsDiffer = traits.fetchWasm === null || traits.nodeBuiltins === null;
  return targetsDiffer && output.module && "universal";
}
