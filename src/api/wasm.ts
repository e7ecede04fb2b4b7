export { AsyncWebAssemblyModulesPlugin, EnableWasmLoadingPlugin } from "../languages/wasm/plugins";
