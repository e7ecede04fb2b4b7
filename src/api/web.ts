export { JsonpChunkLoadingRuntimeModule } from "../render/loading/ChunkLoadingRuntimeModule";
export { JsonpTemplatePlugin } from "../render/template-plugins";
