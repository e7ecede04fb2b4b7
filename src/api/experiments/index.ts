export * as ids from "./ids";
