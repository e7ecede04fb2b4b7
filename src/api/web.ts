export { JsonpChunkLoadingRuntimeModule } from "../render/loading/ChunkLoadingRuntimeModule";
export { JsonpTemplatePlugin } from "../render/template-plugins";
export {
  FetchCompileWasmPlugin,
  FetchCompileWasmPlugin as FetchCompileAsyncWasmPlugin,
} from "../languages/wasm/plugins";
export { CssLoadingRuntimeModule } from "../languages/css/render/CssLoadingRuntimeModule";
