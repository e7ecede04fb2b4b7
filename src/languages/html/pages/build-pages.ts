/** Joins pages to the stages of a compilation that has HTML modules. */
import type { Compilation } from "../../../compiler/Compilation";
import type { Chunk } from "../../../graph/Chunk";
import { PROVISIONAL_HASH, settleHashFor } from "../../../render/chunk-filename";
import { type RenderManifestEntry, listChunkFiles, nameChunkFile } from "../../../render/create-assets";
import { javascriptHooks } from "../../../render/javascript/hooks";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { RuntimeModule } from "../../../render/RuntimeModule";
import { dropUnreadScripts } from "../../asset/embedded-urls";
import { HtmlModule } from "../HtmlModule";
import { type Destination, joinParts } from "../PageLinker";
import { emitPages } from "./emit-pages";
import { addGeneratedPages } from "./generated-pages";
import { PageEntries } from "./PageEntries";
import { PageFiles } from "./PageFiles";
import { type PagePlan, pagePlanOf } from "./PagePlan";

const NAME = "HtmlModulesPlugin";

/** To be called once the module graph is whole. */
export async function buildPages(compilation: Compilation): Promise<void> {
  const { hooks } = compilation;
  const plan = pagePlanOf(compilation);
  if (!compilation.compiler.isChild()) await addGeneratedPages(compilation);
  await compilation.graphBuilder.whenEntriesAreBuilt();
  const entries = new PageEntries(plan);
  await entries.add();
  for (const name of entries.withoutScript.keys()) {
    const { options } = compilation.entries.get(name)!;
    if (!options.dependOn) options.runtime = false;
  }

  const tap = { name: NAME, leavesGraphsAlone: true };
  hooks.afterOptimizeTree.tap(tap, () => {
    // A patched rebuild has the chunks of the last full build, with this done.
    if (!compilation.reuse.patch) {
      dropUnreadScripts(compilation);
      entries.nameFiles();
    }
    for (const module of compilation.modules) {
      if (module instanceof HtmlModule)
        plan.chunksByModule.set(module, compilation.chunkGraph.getModuleChunks(module));
    }
  });
  // After the taps that add the chunk's script and stylesheet.
  hooks.renderManifest.tap({ name: NAME, stage: 2 }, (files, { chunk }) => {
    const name = chunk.isHotUpdate() ? "" : (chunk.name ?? "");
    const isScript = ({ pathOptions }: RenderManifestEntry) => pathOptions?.contentHashType === "javascript";
    if (entries.withoutScript.has(name)) return files.filter((file) => !isScript(file));
    const script = plan.globalScripts.get(name)?.originalSource();
    if (!script) return files;
    return files.map((file) =>
      isScript(file) ? { ...file, render: () => script, info: { javascriptModule: false } } : file,
    );
  });
  if (plan.globalScripts.size > 0) {
    // splitChunks may have moved the module out of the chunk.
    javascriptHooks(compilation).chunkHash.tap(NAME, (chunk, hash) => {
      plan.globalScripts
        .get(chunk.name ?? "")
        ?.originalSource()
        ?.updateHash(hash);
    });
  }
  hooks.runtimeRequirementInTree.for(RuntimeGlobals.htmlParts).tap(NAME, (chunk, _needs, { chunkGraph }) => {
    const isWritten = !entries.withoutScript.has(chunk.name ?? "");
    if (isWritten) compilation.addRuntimeModule(chunk, new HtmlPartsRuntimeModule(plan), chunkGraph);
    return true;
  });
  emitPages(plan);
}

/** The tags and URLs in imported HTML that name other chunks. Only the runtime is written late enough to know them. */
class HtmlPartsRuntimeModule extends RuntimeModule {
  constructor(private readonly plan: PagePlan) {
    super("html parts");
    this.fullHash = true;
    this.dependentHash = true;
  }

  override generate(): string {
    const { chunk, plan } = this;
    const reached = chunk.getAllReferencedChunks();
    const files = new PageFiles(plan, (other) => this.filesOf(other));
    const table = [...plan.lateParts]
      .filter(([module]) => plan.chunksByModule.get(module)?.some((other) => reached.has(other)))
      .map(([module, { key, parts }]) => {
        // For hot updates, an entry page compares its text with what the browser has.
        const page = module.isEntryPage ? plan.pages.get(module) : undefined;
        const destination: Destination = page ? files.destinationOf(page) : files.destinationOfScript();
        return [key, parts.map((part) => joinParts([part], destination))] as const;
      })
      .sort(([a], [b]) => (a < b ? -1 : 1));
    return `${RuntimeGlobals.htmlParts} = ${JSON.stringify(Object.fromEntries(table))};`;
  }

  private filesOf(chunk: Chunk): string[] {
    const { compilation } = this;
    // A plugin may name a file of the chunk by a hash, whatever the templates of `output` say.
    settleHashFor(compilation, chunk, "[contenthash]");
    const hash = compilation.hash ?? PROVISIONAL_HASH;
    const manifest = listChunkFiles(compilation, chunk, hash, compilation.fullHash ?? hash);
    return manifest
      .filter(({ auxiliary }) => !auxiliary)
      .map((entry) => nameChunkFile(compilation, entry).path);
  }
}
