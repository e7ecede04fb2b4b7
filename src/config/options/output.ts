import type { Foreign } from "../../support/foreign";
import {
  absolutePath,
  array,
  atLeast,
  boolean,
  fn,
  literal,
  nonEmptyString,
  number,
  object,
  off,
  regexp,
  relativePath,
  string,
  union,
} from "../schema";
import { filenameTemplate, globCondition, hashFunction, publicPath } from "./common";
import { copyPatterns } from "./copy";
import { pageOptions, resourceHints } from "./html";
import { auxiliaryComment, library, libraryExport, libraryName } from "./library";

/** The syntax and globals that generated code may use. */
export const environment = object({
  /** The target has `() => {}`. */
  arrowFunction: boolean,
  /** The target has `async` functions and `await`. */
  asyncFunction: boolean,
  /** The target has literals such as `1n`. */
  bigIntLiteral: boolean,
  /** The target has `const`. */
  const: boolean,
  /** The target has `import defer`. */
  deferImport: boolean,
  /** The target has patterns such as `const { a } = b`. */
  destructuring: boolean,
  /** The target has a global `document`. */
  document: boolean,
  /** The target has `import()`. */
  dynamicImport: boolean,
  /** The target has `import()` inside workers. */
  dynamicImportInWorker: boolean,
  /** The target has `for (x of list)`. */
  forOf: boolean,
  /** The target has `function*` and `yield`. */
  generator: boolean,
  /** The target has `globalThis`. */
  globalThis: boolean,
  /** The target has `Object.hasOwn`. */
  hasOwn: boolean,
  /** The target has `import.meta.dirname` and `import.meta.filename`. */
  importMetaDirnameAndFilename: boolean,
  /** The target has `let`. */
  let: boolean,
  /** The target has the operators that combine `=` with a logical one, such as `??=`. */
  logicalAssignment: boolean,
  /** The target has methods in object literals, as in `{ run() {} }`. */
  methodShorthand: boolean,
  /** The target has `import` and `export` statements. */
  module: boolean,
  /** The target understands links with `rel="modulepreload"`. */
  modulePreload: boolean,
  /** The target has `process.getBuiltinModule`. */
  nodeBuiltinModuleGetter: boolean,
  /** The target accepts requests such as `node:fs`. */
  nodePrefixForCoreModules: boolean,
  /** The target has `a?.b`. */
  optionalChaining: boolean,
  /** The target has `import source`. */
  sourceImport: boolean,
  /** The target has `...` in calls, lists and objects. */
  spread: boolean,
  /** The target has `Symbol`. */
  symbol: boolean,
  /** The target has strings in backticks. */
  templateLiteral: boolean,
  /** The target has `await` outside functions. */
  topLevelAwait: boolean,
});

export const trustedTypes = object({
  /** The name of the policy, by default `output.uniqueName`. */
  policyName: nonEmptyString,
  /** Whether the app goes on or throws when the page does not allow the policy. */
  onPolicyCreationFailure: literal("continue", "stop"),
});

const moduleFilenameTemplate = union(string, fn<(context: Foreign) => string>());
const loadingType = union(off, string);

export const output = object({
  /** The folder to write to, by default dist. */
  path: absolutePath,
  /** The URL of `output.path` as the browser sees it. "auto" works it out from the running script's URL. */
  publicPath,
  /** The name of each entry's file, with placeholders such as `[name]` and `[contenthash]`. */
  filename: filenameTemplate,
  /** The name of each chunk that is loaded on demand. */
  chunkFilename: filenameTemplate,
  /** The name of the file that a worker starts from. */
  workerChunkFilename: filenameTemplate,
  /** The name of each image, font or other file that is written as an asset module. */
  assetModuleFilename: filenameTemplate,
  /** The name of an entry's stylesheet. */
  cssFilename: filenameTemplate,
  /** The name of a stylesheet that is loaded on demand. */
  cssChunkFilename: filenameTemplate,
  /** The name of an entry's HTML page. */
  htmlFilename: filenameTemplate,
  /** The name of an HTML page that is not an entry. */
  htmlChunkFilename: filenameTemplate,
  /** The name of each source map, where `[file]` is the file that it maps. */
  sourceMapFilename: relativePath,
  /** The name of each WebAssembly binary. */
  webassemblyModuleFilename: relativePath,
  /** The name of the file that holds a chunk's hot update. */
  hotUpdateChunkFilename: relativePath,
  /** The name of the manifest that lists what a hot update changes. */
  hotUpdateMainFilename: relativePath,
  /** Deletes the files in `output.path` that this build did not make. */
  clean: union(
    boolean,
    object({
      /** Only logs what would be deleted. */
      dry: boolean,
      /** The files to spare, by their path inside `output.path`. */
      keep: union(regexp, relativePath, globCondition, fn<(path: string) => boolean | undefined>()),
    }),
  ),
  /** Leaves a file untouched when it already has the right content. */
  compareBeforeEmit: boolean,
  /**
   * Whether a file name may lead out of `output.path`. A list allows only those folders. Not in webpack.
   */
  allowOutside: union(boolean, array(string)),
  /** Files that no module imports, to copy into the output. */
  copy: union(nonEmptyString, copyPatterns),
  /** Publishes the entry's exports for other code to use. A name alone makes a global variable. */
  library: union(libraryName, library),
  /** The older form of `output.library.type`. */
  libraryTarget: string,
  /** The older form of `output.library.export`. */
  libraryExport,
  /** The older form of `output.library.auxiliaryComment`. */
  auxiliaryComment,
  /** The older form of `output.library.amdContainer`. */
  amdContainer: nonEmptyString,
  /** The older form of `output.library.umdNamedDefine`. */
  umdNamedDefine: boolean,
  /** Writes the bundle as ES modules. */
  module: boolean,
  /** Wraps each entry in a function, so that its variables do not become globals. */
  iife: boolean,
  /** The syntax and globals that mypack's own generated code may use. Your code is not changed by it. */
  environment,
  /** `false` keeps the targets of `import()` in the importer's file. */
  asyncChunks: boolean,
  /** How a chunk hands over its modules: "array-push", "commonjs" or "module". */
  chunkFormat: loadingType,
  /** How chunks are fetched: "jsonp", "import", "import-scripts", "require" or "async-node". */
  chunkLoading: loadingType,
  /** How WebAssembly binaries are fetched: "fetch", "async-node" or "universal". */
  wasmLoading: loadingType,
  /** Like `chunkLoading`, inside workers. */
  workerChunkLoading: loadingType,
  /** Like `wasmLoading`, inside workers. */
  workerWasmLoading: loadingType,
  /** The kinds of `chunkLoading` to set up. Needed only for those of entries that a function returns. */
  enabledChunkLoadingTypes: array(string),
  /** The library types to set up. Needed only for those of entries that a function returns. */
  enabledLibraryTypes: array(string),
  /** The kinds of `wasmLoading` to set up. Needed only for those of entries that a function returns. */
  enabledWasmLoadingTypes: array(string),
  /** The global array that loaded chunks push themselves onto. */
  chunkLoadingGlobal: string,
  /** The global function that hot updates call. */
  hotUpdateGlobal: string,
  /** What to write in place of `import` in `import()`, for a polyfill. */
  importFunctionName: string,
  /** What to write in place of `import.meta`, for a polyfill. */
  importMetaName: string,
  /** Takes the place of `publicPath` in the URLs of workers. */
  workerPublicPath: string,
  /** The expression by which generated code reaches the global object, such as "self" or "this". */
  globalObject: nonEmptyString,
  /**
   * Keeps this build's globals apart from those of others on the page. By default the name in
   * package.json.
   */
  uniqueName: nonEmptyString,
  /** How many milliseconds to wait for a chunk before its `import()` fails. */
  chunkLoadTimeout: number,
  /** Asks again for a chunk that fails to load. Not in webpack. */
  chunkRetry: union(
    boolean,
    object({
      /** How many more times to ask. */
      retries: atLeast(0),
      /** The pause in milliseconds before the first retry. It doubles with each one. */
      delay: atLeast(0),
    }),
  ),
  /** Sets `charset="utf-8"` on the script elements that load chunks. */
  charset: boolean,
  /** The `crossorigin` attribute of the elements that load chunks. */
  crossOriginLoading: literal(false, "anonymous", "use-credentials"),
  /** The `type` attribute of the script elements that load chunks. */
  scriptType: literal(false, "text/javascript", "module"),
  /**
   * Passes script URLs through a Trusted Types policy, for pages that demand one. A string names the
   * policy.
   */
  trustedTypes: union(literal(true), nonEmptyString, trustedTypes),
  /**
   * Still loads a WebAssembly binary that the server sends with the wrong media type, without streaming.
   */
  wasmStreamingFallback: boolean,
  /** A module that has thrown throws the same error at every later import, as ES modules do. */
  strictModuleErrorHandling: boolean,
  /** A module that has thrown runs again at the next import, as in Node's CommonJS. */
  strictModuleExceptionHandling: boolean,
  /** Throws a clear error when the running bundle is asked for a module id that it lacks. */
  strictModuleResolution: boolean,
  /** Keeps the runtime from logging warnings, such as those about versions of shared modules. */
  ignoreBrowserWarnings: boolean,
  /** Writes an HTML page for each entry. */
  html: union(boolean, pageOptions),
  /** Which of an entry's files get preload or prefetch links. */
  resourceHints,
  /** The algorithm for hashes in file names: a name such as "sha256", or a class. */
  hashFunction,
  /** The encoding of hashes in file names, such as "hex" or "base64url". */
  hashDigest: string,
  /** How many characters a hash has where its placeholder gives no length. */
  hashDigestLength: atLeast(1),
  /** Text that is mixed into every hash. Changing it renames all hashed files. */
  hashSalt: nonEmptyString,
  /** Writes a comment with its path above each module. "verbose" says more about the module. */
  pathinfo: union(literal("verbose"), boolean),
  /** Text to put in front of each line of module code, such as a tab. */
  sourcePrefix: string,
  /** Keeps this build's sources apart from those of others in the debugger. By default `uniqueName`. */
  devtoolNamespace: string,
  /** The name that each source has in source maps. */
  devtoolModuleFilenameTemplate: moduleFilenameTemplate,
  /** The name for sources that `devtoolModuleFilenameTemplate` would give the same one. */
  devtoolFallbackModuleFilenameTemplate: moduleFilenameTemplate,
});
