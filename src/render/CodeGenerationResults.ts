import type { Source } from "webpack-sources";
import type { CodeGenerationResult, Module } from "../graph/Module";
import { type RuntimeSpec, getRuntimeKey } from "../graph/runtime";
import { fingerprint } from "../support/hash";
import { describeResult } from "./output-hash";

/** The generated code of each module, for each runtime that it is part of. */
export class CodeGenerationResults {
  private byModule = new Map<Module, Map<string, CodeGenerationResult>>();
  /** The results of an earlier build, which stand for the modules that have none here. */
  private base?: CodeGenerationResults;

  layOver(base: CodeGenerationResults): void {
    this.base = base;
  }

  /** By module, then by runtime key. */
  get map(): Map<Module, Map<string, CodeGenerationResult>> {
    if (this.base) {
      const inherited = [...this.base.map].filter(([module]) => module.type !== "runtime");
      this.byModule = new Map([...inherited, ...this.byModule]);
      this.base = undefined;
    }
    return this.byModule;
  }

  add(module: Module, runtime: RuntimeSpec, result: CodeGenerationResult): void {
    let byRuntime = this.byModule.get(module);
    if (!byRuntime) this.byModule.set(module, (byRuntime = new Map()));
    byRuntime.set(getRuntimeKey(runtime), result);
  }

  has(module: Module, runtime: RuntimeSpec): boolean {
    return this.find(module, runtime) !== undefined;
  }

  get(module: Module, runtime: RuntimeSpec): CodeGenerationResult {
    const result = this.find(module, runtime);
    if (result) return result;
    throw new Error(`No code was generated for ${module.identifier()} in runtime ${getRuntimeKey(runtime)}.`);
  }

  getSource(module: Module, runtime: RuntimeSpec, sourceType: string): Source | undefined {
    return this.get(module, runtime).sources.get(sourceType);
  }

  getRuntimeRequirements(module: Module, runtime: RuntimeSpec): ReadonlySet<string> | null {
    return this.get(module, runtime).runtimeRequirements ?? null;
  }

  getData(module: Module, runtime: RuntimeSpec, key: string) {
    return this.get(module, runtime).data?.get(key);
  }

  getHash(module: Module, runtime: RuntimeSpec): string {
    return fingerprint(describeResult(this.get(module, runtime)));
  }

  /** The result for that runtime, or else the one that all runtimes share. */
  find(module: Module, runtime: RuntimeSpec): CodeGenerationResult | undefined {
    const byRuntime = this.byModule.get(module) ?? this.base?.byModule.get(module);
    if (!byRuntime) return undefined;
    const exact = byRuntime.get(getRuntimeKey(runtime));
    if (exact) return exact;
    const distinct = new Set(byRuntime.values());
    return distinct.size === 1 ? [...distinct][0] : undefined;
  }
}
