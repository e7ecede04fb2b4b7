/** webpack's plugins for WebAssembly. Here its support is always on, and `wasmLoading` alone picks the loader. */
import type { Compiler } from "../../compiler/Compiler";
import { getWasmHooks } from "./wasm-file";

export class AsyncWebAssemblyModulesPlugin {
  static getCompilationHooks = getWasmHooks;

  apply(_compiler: Compiler): void {}
}

export class EnableWasmLoadingPlugin {
  constructor(readonly type: string) {}

  static setEnabled(compiler: Compiler, type: string): void {
    const types = compiler.options.output.enabledWasmLoadingTypes;
    if (!types.includes(type)) types.push(type);
  }

  apply(compiler: Compiler): void {
    EnableWasmLoadingPlugin.setEnabled(compiler, this.type);
  }
}

export class FetchCompileWasmPlugin {
  apply(compiler: Compiler): void {
    compiler.options.output.wasmLoading ||= "fetch";
  }
}

export class ReadFileCompileWasmPlugin {
  apply(compiler: Compiler): void {
    compiler.options.output.wasmLoading ||= "async-node";
  }
}
