export { NodeEnvironmentPlugin } from "../compat/helpers/options";
export { NodeTargetPlugin } from "../render/externals/presets";
export { NodeTemplatePlugin } from "../render/template-plugins";
export {
  ReadFileCompileWasmPlugin,
  ReadFileCompileWasmPlugin as ReadFileCompileAsyncWasmPlugin,
} from "../languages/wasm/plugins";
export { NodeSourcePlugin } from "../compat/legacy/plugins";
