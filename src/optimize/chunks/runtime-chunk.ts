import type { Compilation } from "../../compiler/Compilation";

export type RuntimeChunkName = string | ((entrypoint: { name: string }) => string);

/** `optimization.runtimeChunk`: a default for the `runtime` option of the entries. */
export function assignRuntimeChunkNames(compilation: Compilation): void {
  const { runtimeChunk } = compilation.options.optimization;
  if (!runtimeChunk) return;
  for (const name of compilation.entries.keys()) assignRuntimeChunkName(compilation, name, runtimeChunk.name);
}

export function assignRuntimeChunkName(
  compilation: Compilation,
  entryName: string,
  runtimeName: RuntimeChunkName = ({ name }) => `runtime~${name}`,
): void {
  const { options } = compilation.entries.get(entryName)!;
  if (options.runtime !== undefined || options.dependOn) return;
  options.runtime = typeof runtimeName === "function" ? runtimeName({ name: entryName }) : runtimeName;
}
