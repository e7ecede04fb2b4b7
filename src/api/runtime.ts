export { RuntimeGlobals } from "../render/RuntimeGlobals";
export { RuntimeModule } from "../render/RuntimeModule";
