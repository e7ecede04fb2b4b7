/** The runtime module that provides each built-in helper. */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import { runtimeNames } from "../../graph/runtime";
import { stringLiteral } from "../../support/quote";
import { PROVISIONAL_HASH, getChunkFilenameTemplate, pathToOutputFolder } from "../chunk-filename";
import { chunkHasJs } from "../javascript/module-table";
import { libraryOf, chunkLoadingOf, publicPathOf } from "../loading/entry-settings";
import { GetChunkFilenameRuntimeModule } from "../loading/GetChunkFilenameRuntimeModule";
import { LoadScriptRuntimeModule } from "../loading/LoadScriptRuntimeModule";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { RuntimeModule } from "../RuntimeModule";
import { TemplateRuntimeModule } from "./TemplateRuntimeModule";
import { valueLiteral } from "./templates";
import { ValueRuntimeModule } from "./ValueRuntimeModule";

function publicPathModule(compilation: Compilation, chunk: Chunk): RuntimeModule {
  const publicPath = publicPathOf(compilation, chunk) ?? "";
  if (publicPath !== "auto") {
    const code = () =>
      stringLiteral(compilation.getPath(publicPath, { hash: compilation.hash ?? PROVISIONAL_HASH }));
    const fullHash = typeof publicPath === "function" || /\[(full)?hash/.test(publicPath);
    return new ValueRuntimeModule("publicPath", RuntimeGlobals.publicPath, code, { fullHash });
  }
  const { scriptType, module, importMetaName, html } = compilation.outputOptions;
  return new TemplateRuntimeModule("environment/auto-public-path", {
    name: "publicPath",
    stage: RuntimeModule.STAGE_BASIC,
    inputs: {
      isModule: scriptType === "module" || module,
      mayBeInlined: [html, chunk.getEntryOptions()?.html].some(
        (page) => typeof page === "object" && page.inline,
      ),
      importMeta: importMetaName,
      undoPath: () => pathToOutputFolder(compilation, chunk, false),
    },
  });
}

/** What `new URL("./x", import.meta.url)` is resolved against. */
function baseUriModule(compilation: Compilation, chunk: Chunk): RuntimeModule {
  return new ValueRuntimeModule("base uri", RuntimeGlobals.baseURI, () => baseUri(compilation, chunk));
}

function baseUri(compilation: Compilation, chunk: Chunk): string {
  const configured = chunk.getEntryOptions()?.baseUri;
  const ownBase = defaultBaseUri(compilation, chunk);
  if (configured === undefined) return ownBase;
  if (URL.canParse(configured) || ownBase === "undefined") return stringLiteral(configured);
  return `new URL(${stringLiteral(configured)}, ${ownBase}).href`;
}

function defaultBaseUri(compilation: Compilation, chunk: Chunk): string {
  const { module, importMetaName } = compilation.outputOptions;
  const outputFolder = pathToOutputFolder(compilation, chunk, true);
  const chunkLoading = chunkLoadingOf(compilation, chunk);
  if (chunkLoading === "import" || (module && chunkLoading !== "jsonp")) {
    return `new URL(${stringLiteral(outputFolder)}, ${importMetaName}.url)`;
  }
  switch (chunkLoading) {
    case "jsonp":
      return '(typeof document !== "undefined" && document.baseURI) || self.location.href';
    case "import-scripts":
      return `self.location + ${stringLiteral(outputFolder === "./" ? "" : `/../${outputFolder}`)}`;
    case "require":
    case "async-node": {
      const file = outputFolder === "./" ? "__filename" : `__dirname + ${stringLiteral(`/${outputFolder}`)}`;
      return `require("url").pathToFileURL(${file})`;
    }
    default:
      return "undefined";
  }
}

interface Runtime {
  compilation: Compilation;
  chunk: Chunk;
  requirements: Set<string>;
}

type Provider = (runtime: Runtime) => RuntimeModule | undefined;
type Helper = keyof typeof RuntimeGlobals;

/** A template that depends on nothing but the general output options. */
function template(file: string, name?: string): Provider {
  return ({ compilation }) => {
    const { environment, trustedTypes } = compilation.outputOptions;
    const inputs = { hasSymbol: environment.symbol, hasGlobalThis: environment.globalThis, trustedTypes };
    return new TemplateRuntimeModule(file, { name, inputs });
  };
}

function value(
  name: string,
  helper: Helper,
  expression: (runtime: Runtime) => string,
  fullHash = false,
): Provider {
  return (runtime) =>
    new ValueRuntimeModule(name, RuntimeGlobals[helper], () => expression(runtime), { fullHash });
}

/** For a requirement that another one's module satisfies. */
function implies(...helpers: Helper[]): Provider {
  return ({ requirements }) => {
    for (const helper of helpers) requirements.add(RuntimeGlobals[helper]);
    return undefined;
  };
}

function hintFunction(hint: "prefetch" | "preload"): Provider {
  return ({ requirements }) => {
    const inputs = { hint: RuntimeGlobals[`${hint}Chunk`], handlers: RuntimeGlobals[`${hint}ChunkHandlers`] };
    requirements.add(inputs.handlers);
    return new TemplateRuntimeModule("chunks/hint-function", { name: `chunk ${hint} function`, inputs });
  };
}

const wasmRuntime = () =>
  require("../../languages/wasm/wasm-runtime") as typeof import("../../languages/wasm/wasm-runtime");

const PROVIDERS: Partial<Record<Helper, Provider>> = {
  hasOwnProperty: template("modules/has-own-property", "hasOwnProperty shorthand"),
  definePropertyGetters: template("modules/define-property-getters"),
  makeNamespaceObject: template("modules/make-namespace-object"),
  createFakeNamespaceObject: template("modules/create-fake-namespace-object"),
  compatGetDefaultExport: template("modules/compat-get-default-export"),
  reexportAll: template("modules/reexport-all"),
  concatenationWrap({ compilation }) {
    const inputs = {
      remembersErrors: compilation.outputOptions.strictModuleErrorHandling,
      forgetsFailures: compilation.outputOptions.strictModuleExceptionHandling,
    };
    return new TemplateRuntimeModule("modules/concatenation-wrap", { inputs });
  },
  refreshExports: template("library/refresh-exports"),
  setAnonymousDefaultName: template("modules/set-anonymous-default-name"),
  harmonyModuleDecorator: template("modules/harmony-module-decorator"),
  nodeModuleDecorator: template("modules/node-module-decorator"),
  asyncModule: template("modules/async-module"),
  asyncModuleGenerator: template("modules/async-module-generator"),
  exoticNamespace: template("modules/exotic-namespace"),
  toBinary: template("modules/to-binary"),
  compileWasm: ({ compilation, chunk }) => wasmRuntime().wasmCompileModule(compilation, chunk),
  instantiateWasm: template("wasm/instantiate"),
  wasmInstances: ({ compilation, chunk }) => wasmRuntime().wasmChunkLoadingModule(compilation, chunk),
  cssInjectStyle: template("css/inject-style"),
  cssStyleSheet: template("css/style-sheet"),
  cssServerStyles({ compilation }) {
    const inputs = { registry: `__webpack_css__${compilation.outputOptions.uniqueName}` };
    return new TemplateRuntimeModule("css/server-styles", { inputs });
  },
  amdDefine: template("modules/amd-define"),
  runAmdFactory: template("modules/run-amd-factory"),
  amdOptions: value("amd options", "amdOptions", ({ compilation }) =>
    valueLiteral(compilation.options.amd || {}),
  ),
  system: value(
    "system",
    "system",
    () => "{ import: function () { throw new Error('System.import cannot be used indirectly'); } }",
  ),

  global: template("environment/global"),
  hintUrl: template("environment/hint-url"),
  prefetchAsset: template("environment/prefetch-asset"),
  preloadAsset: template("environment/preload-asset"),
  workerClass: template("environment/worker-class"),
  relativeUrl: template("environment/relative-url"),
  publicPath: ({ compilation, chunk }) => publicPathModule(compilation, chunk),
  baseURI: ({ compilation, chunk }) => baseUriModule(compilation, chunk),
  scriptNonce: value("nonce", "scriptNonce", () => "undefined"),
  chunkName: value("chunkName", "chunkName", ({ chunk }) => valueLiteral(chunk.name)),
  runtimeId: value("runtimeId", "runtimeId", ({ compilation, chunk }) =>
    valueLiteral(compilation.chunkGraph.getRuntimeId(runtimeNames(chunk.runtime)[0])),
  ),
  getFullHash: value(
    "getFullHash",
    "getFullHash",
    ({ compilation }) =>
      compilation.runtimeTemplate.returningFunction(valueLiteral(compilation.hash ?? PROVISIONAL_HASH)),
    true,
  ),
  systemContext: value("__system_context__", "systemContext", ({ compilation, chunk }) => {
    const library = libraryOf(compilation, chunk);
    return library?.type === "system" ? "__system_context__" : "undefined";
  }),
  createScript: template("environment/trusted-types-script"),
  createScriptUrl: template("environment/trusted-types-script-url"),
  getTrustedTypesPolicy({ compilation }) {
    const { policyName, onPolicyCreationFailure } = compilation.outputOptions.trustedTypes ?? {};
    const inputs = {
      policyName,
      continuesOnFailure: onPolicyCreationFailure === "continue",
      failureWarning: `Could not create trusted-types policy ${JSON.stringify(policyName)}`,
    };
    return new TemplateRuntimeModule("environment/trusted-types-policy", { inputs });
  },

  ensureChunk({ chunk, requirements }) {
    if (chunk.hasAsyncChunks()) requirements.add(RuntimeGlobals.ensureChunkHandlers);
    return new TemplateRuntimeModule("chunks/ensure-chunk");
  },
  ensureChunkHandlers: implies("ensureChunk"),
  ensureChunkIncludeEntries: implies("ensureChunkHandlers"),
  onChunksLoaded: template("chunks/chunk-loaded"),
  loadScript: () => new LoadScriptRuntimeModule(),
  getChunkScriptFilename({ compilation }) {
    const templateOf = (chunk: Chunk) =>
      chunkHasJs(chunk, compilation.chunkGraph) && getChunkFilenameTemplate(chunk, compilation.outputOptions);
    return new GetChunkFilenameRuntimeModule(
      "javascript",
      "javascript",
      RuntimeGlobals.getChunkScriptFilename,
      templateOf,
    );
  },
  prefetchChunk: hintFunction("prefetch"),
  prefetchChunkHandlers: implies("prefetchChunk"),
  preloadChunk: hintFunction("preload"),
  preloadChunkHandlers: implies("preloadChunk"),
  initializeSharing() {
    const federation = require("../../federation/runtime") as typeof import("../../federation/runtime");
    return new federation.ShareScopesRuntimeModule();
  },
  shareScopeMap: implies("initializeSharing"),
  startupOnlyAfter: implies("startup"),
  startupOnlyBefore: implies("startup"),
};

const providerByRequirement = new Map<string, Provider>(
  Object.entries(PROVIDERS).map(([helper, provider]) => [RuntimeGlobals[helper as Helper], provider]),
);

/** Undefined if the requirement needs no module of its own, or is not a built-in one. */
export function provideHelper(requirement: string, runtime: Runtime): RuntimeModule | undefined {
  return providerByRequirement.get(requirement)?.(runtime);
}
