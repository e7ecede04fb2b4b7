import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import { AssetStage } from "../compiler/process-assets";
import { keepsLastOutput } from "../compiler/run";
import { RuntimeGlobals } from "../render/RuntimeGlobals";
import { fingerprint } from "../support/hash";
import { type BuildRecord, recordBuild } from "./build-record";
import { diffBuilds } from "./diff";
import { emitUpdate } from "./emit-update";
import { hotUpdateHooks } from "./hooks";
import { HotRuntimeModule, manifestFilenameModule, updateFilenameModule } from "./HotRuntimeModule";

const NAME = "HotModuleReplacementPlugin";

interface HotRecord extends BuildRecord {
  /** Counts the builds that differed from the one before. */
  generation: number;
  content: string;
}

export class HotModuleReplacementPlugin {
  static getCompilationHooks = hotUpdateHooks;

  apply(compiler: Compiler): void {
    // A module that threw must stay in the cache, or no update could replace it.
    compiler.options.output.strictModuleErrorHandling = true;
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.buildModule.tap(NAME, (module) => void (module.hot = true));
      addRuntime(compilation);
      addUpdates(compilation);
    });
  }
}

function addRuntime(compilation: Compilation): void {
  const { hooks } = compilation;
  hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements, { chunkGraph }) => {
    // Code that runs at build time has a chunk graph of its own, and gets no updates.
    if (chunkGraph !== compilation.chunkGraph) return;
    requirements.add(RuntimeGlobals.hmrDownloadUpdateHandlers).add(RuntimeGlobals.hmrDownloadManifest);
    requirements.add(RuntimeGlobals.getFullHash);
    // No update can change the require function, so it has from the start what later code may need.
    requirements.add(RuntimeGlobals.moduleLoaded);
    compilation.addRuntimeModule(chunk, new HotRuntimeModule());
    compilation.addRuntimeModule(chunk, manifestFilenameModule(compilation, chunk));
    compilation.addRuntimeModule(chunk, updateFilenameModule(compilation, chunk));
  });
}

function addUpdates(compilation: Compilation): void {
  const { hooks, records } = compilation;
  let identity: Pick<HotRecord, "generation" | "content">;
  let current: BuildRecord;
  // Updates are named by hash. An edit that is undone must therefore not bring an old hash back.
  hooks.fullHash.tap(NAME, (hash) => {
    const last: HotRecord | undefined = records.hot;
    const content = describeContent(compilation);
    identity = { content, generation: last ? last.generation + Number(last.content !== content) : 0 };
    hash.update(String(identity.generation));
  });
  hooks.processAssets.tap({ name: NAME, stage: AssetStage.ADDITIONAL }, () => {
    const last: HotRecord | undefined = records.hot;
    current = recordBuild(compilation);
    if (last && last.hash !== current.hash) emitUpdate(compilation, diffBuilds(last, current), last.hash);
  });
  hooks.record.tap(NAME, () => {
    if (!keepsLastOutput(compilation)) records.hot = { ...current, ...identity } satisfies HotRecord;
  });
}

function describeContent({ chunks, children, errors, warnings }: Compilation): string {
  const hashes = [...chunks, ...children].map((part) => part.hash);
  const messages = [...errors, ...warnings].map((problem) => problem?.message);
  return fingerprint([...hashes, ...messages].sort().join());
}
