export { ArrayPushCallbackChunkFormatPlugin } from "../render/formats/ArrayPushCallbackChunkFormatPlugin";
export { CommonJsChunkFormatPlugin } from "../render/formats/CommonJsChunkFormatPlugin";
export { JavascriptModulesPlugin } from "../render/javascript/JavascriptModulesPlugin";
export { EnableChunkLoadingPlugin } from "../render/loading/EnableChunkLoadingPlugin";
export { JavascriptParser } from "../languages/javascript/JavascriptParser";
export { ChunkHelpers } from "../compat/helpers/chunk-helpers";
