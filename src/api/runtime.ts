export { RuntimeGlobals } from "../render/RuntimeGlobals";
export { RuntimeModule } from "../render/RuntimeModule";
export { GetChunkFilenameRuntimeModule } from "../render/loading/GetChunkFilenameRuntimeModule";
export { LoadScriptRuntimeModule } from "../render/loading/LoadScriptRuntimeModule";
export { StartupEntrypointRuntimeModule } from "../render/loading/StartupChunkDependenciesPlugin";
