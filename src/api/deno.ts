export { DenoTargetPlugin } from "../render/externals/presets";
