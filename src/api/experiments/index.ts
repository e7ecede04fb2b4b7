export * as ids from "./ids";
export * as schemes from "./schemes";
