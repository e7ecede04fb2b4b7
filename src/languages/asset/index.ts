export { AssetContentGenerator } from "./AssetContentGenerator";
export { AssetGenerator } from "./AssetGenerator";
export { AssetParser } from "./AssetParser";
