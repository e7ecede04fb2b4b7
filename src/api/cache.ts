export { Cache } from "../cache/Cache";
