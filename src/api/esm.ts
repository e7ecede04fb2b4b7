export { ModuleChunkLoadingRuntimeModule } from "../render/loading/ChunkLoadingRuntimeModule";
export { ModuleChunkFormatPlugin } from "../render/formats/ModuleChunkFormatPlugin";
