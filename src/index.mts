export * from "./api/index.js";
export { default } from "./index.js";
