import type { Foreign } from "../../support/foreign";
import {
  absolutePath,
  anything,
  array,
  atLeast,
  boolean,
  described,
  each,
  fn,
  literal,
  nonEmptyString,
  number,
  object,
  off,
  record,
  regexp,
  relativePath,
  string,
  union,
} from "../schema";
import { filenameTemplate, globCondition, hashFunction, publicPath } from "./common";
import { copyPatterns } from "./copy";
import { auxiliaryComment, library, libraryExport, libraryName } from "./library";

/** The syntax and globals that generated code may use. */
export const environment = object(
  each(
    boolean,
    "arrowFunction",
    "asyncFunction",
    "bigIntLiteral",
    "const",
    "deferImport",
    "destructuring",
    "document",
    "dynamicImport",
    "dynamicImportInWorker",
    "forOf",
    "generator",
    "globalThis",
    "hasOwn",
    "importMetaDirnameAndFilename",
    "let",
    "logicalAssignment",
    "methodShorthand",
    "module",
    "modulePreload",
    "nodeBuiltinModuleGetter",
    "nodePrefixForCoreModules",
    "optionalChaining",
    "sourceImport",
    "spread",
    "symbol",
    "templateLiteral",
    "topLevelAwait",
  ),
);

export const trustedTypes = object({
  policyName: nonEmptyString,
  onPolicyCreationFailure: literal("continue", "stop"),
});

const moduleFilenameTemplate = union(string, fn<(context: Foreign) => string>());
const loadingType = union(off, string);

export const output = object({
  path: described("The folder to write to", absolutePath),
  publicPath,
  ...each(
    filenameTemplate,
    "filename",
    "chunkFilename",
    "workerChunkFilename",
    "assetModuleFilename",
    "cssFilename",
    "cssChunkFilename",
    "htmlFilename",
    "htmlChunkFilename",
  ),
  ...each(
    relativePath,
    "sourceMapFilename",
    "webassemblyModuleFilename",
    "hotUpdateChunkFilename",
    "hotUpdateMainFilename",
  ),
  clean: union(
    boolean,
    object({
      dry: boolean,
      keep: union(regexp, relativePath, globCondition, fn<(path: string) => boolean | undefined>()),
    }),
  ),
  compareBeforeEmit: boolean,
  allowOutside: union(boolean, array(string)),
  copy: union(nonEmptyString, copyPatterns),

  library: union(libraryName, library),
  libraryTarget: string,
  libraryExport,
  auxiliaryComment,
  amdContainer: nonEmptyString,
  umdNamedDefine: boolean,

  module: boolean,
  iife: boolean,
  environment,
  asyncChunks: boolean,
  ...each(
    loadingType,
    "chunkFormat",
    "chunkLoading",
    "wasmLoading",
    "workerChunkLoading",
    "workerWasmLoading",
  ),
  ...each(array(string), "enabledChunkLoadingTypes", "enabledLibraryTypes", "enabledWasmLoadingTypes"),
  ...each(
    string,
    "chunkLoadingGlobal",
    "hotUpdateGlobal",
    "importFunctionName",
    "importMetaName",
    "workerPublicPath",
  ),
  ...each(nonEmptyString, "globalObject", "uniqueName"),
  chunkLoadTimeout: number,
  chunkRetry: union(boolean, object({ retries: atLeast(0), delay: atLeast(0) })),
  charset: boolean,
  crossOriginLoading: literal(false, "anonymous", "use-credentials"),
  scriptType: literal(false, "text/javascript", "module"),
  trustedTypes: union(literal(true), nonEmptyString, trustedTypes),
  wasmStreamingFallback: boolean,
  ...each(boolean, "strictModuleErrorHandling", "strictModuleExceptionHandling", "strictModuleResolution"),
  ignoreBrowserWarnings: boolean,
  html: union(boolean, record(anything)),
  resourceHints: union(
    boolean,
    literal("none", "prefetch", "preload"),
    array(anything),
    record(anything),
    fn<(context: Foreign) => unknown>(),
  ),

  hashFunction,
  hashDigest: string,
  hashDigestLength: atLeast(1),
  hashSalt: nonEmptyString,

  pathinfo: union(literal("verbose"), boolean),
  sourcePrefix: string,
  devtoolNamespace: string,
  devtoolModuleFilenameTemplate: moduleFilenameTemplate,
  devtoolFallbackModuleFilenameTemplate: moduleFilenameTemplate,
});
