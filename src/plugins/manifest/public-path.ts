import type { Compilation } from "../../compiler/Compilation";

/** A server cannot know what "auto" comes to, and takes the files to be at its root. */
export function servedPublicPath(compilation: Compilation): string {
  const publicPath = compilation.getPath(compilation.outputOptions.publicPath ?? "");
  return publicPath === "auto" ? "/" : publicPath;
}
