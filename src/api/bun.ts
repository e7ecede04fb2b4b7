export { BunTargetPlugin } from "../render/externals/presets";
