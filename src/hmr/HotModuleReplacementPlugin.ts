import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import { AssetStage } from "../graph/asset";
import { settingsChanged, settingsOf } from "../languages/javascript/compilation-settings";
import { keepsLastOutput } from "../render/keeps-last-output";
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

interface History {
  last?: HotRecord;
}

export class HotModuleReplacementPlugin {
  static getCompilationHooks = hotUpdateHooks;

  apply(compiler: Compiler): void {
    // A module that threw must stay in the cache, or no update could replace it.
    compiler.options.output.strictModuleErrorHandling = true;
    // Without a records file, `compiler.run` starts from empty records each time.
    const history: History = {};
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.buildModule.tap(NAME, (module) => void (module.hot = true));
      settingsOf(compilation).shared.hot = true;
      settingsChanged(compilation);
      addRuntime(compilation);
      addUpdates(compilation, history);
    });
  }
}

function addRuntime(compilation: Compilation): void {
  const { hooks } = compilation;
  hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements, { chunkGraph }) => {
    // Code that runs at build time has a chunk graph of its own, and gets no updates.
    if (chunkGraph.buildTimeExecution) return;
    requirements.add(RuntimeGlobals.hmrDownloadUpdateHandlers).add(RuntimeGlobals.hmrDownloadManifest);
    requirements.add(RuntimeGlobals.getFullHash);
    // No update can change the require function, so it has from the start what later code may need.
    requirements.add(RuntimeGlobals.moduleLoaded);
    compilation.addRuntimeModule(chunk, new HotRuntimeModule());
    compilation.addRuntimeModule(chunk, manifestFilenameModule(compilation, chunk));
    compilation.addRuntimeModule(chunk, updateFilenameModule(compilation, chunk));
  });
}

function addUpdates(compilation: Compilation, history: History): void {
  const { hooks, records } = compilation;
  const last: HotRecord | undefined = history.last ?? records.hot;
  let identity: Pick<HotRecord, "generation" | "content">;
  let current: BuildRecord;
  // Updates are named by hash. An edit that is undone must therefore not bring an old hash back.
  hooks.fullHash.tap(NAME, (hash) => {
    const content = describeContent(compilation);
    identity = { content, generation: last ? last.generation + Number(last.content !== content) : 0 };
    hash.update(String(identity.generation));
  });
  hooks.processAssets.tap({ name: NAME, stage: AssetStage.ADDITIONAL }, () => {
    current = recordBuild(compilation);
    if (last && last.hash !== current.hash) emitUpdate(compilation, diffBuilds(last, current), last.hash);
  });
  hooks.record.tap(NAME, () => {
    if (!keepsLastOutput(compilation)) records.hot = history.last = { ...current, ...identity };
  });
}

function describeContent({ chunks, children, errors, warnings }: Compilation): string {
  const hashes = [...chunks, ...children].map((part) => part.hash);
  const messages = [...errors, ...warnings].map((problem) => problem?.message);
  return fingerprint([...hashes, ...messages].sort().join());
}
