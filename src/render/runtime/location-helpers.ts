/** The helpers by which a bundle knows where it is. */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import { stringLiteral } from "../../support/quote";
import { PROVISIONAL_HASH, pathToOutputFolder } from "../chunk-filename";
import { chunkLoadingOf, publicPathOf } from "../loading/entry-settings";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { RuntimeModule } from "../RuntimeModule";
import { TemplateRuntimeModule } from "./TemplateRuntimeModule";
import { ValueRuntimeModule } from "./ValueRuntimeModule";

export function publicPathModule(compilation: Compilation, chunk: Chunk): RuntimeModule {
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
export function baseUriModule(compilation: Compilation, chunk: Chunk): RuntimeModule {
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
