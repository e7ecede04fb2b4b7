export { ElectronTargetPlugin } from "../render/externals/presets";
