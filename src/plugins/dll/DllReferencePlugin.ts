import type { Compiler } from "../../compiler/Compiler";
import {
  type Infer,
  anything,
  array,
  each,
  literal,
  nonEmptyString,
  object,
  openObject,
  record,
  string,
  union,
} from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { unreadableDllManifest } from "../../diagnostics/catalogue/dll";
import { readCheckedText } from "../../diagnostics/checked-text";
import { toError } from "../../diagnostics/WebpackError";
import { ExternalsPlugin } from "../../render/externals/ExternalsPlugin";
import { makePathsRelative } from "../../support/paths";
import { delegate } from "./DelegatedPlugin";
import type { DllManifest } from "./LibManifestPlugin";

const NAME = "DllReferencePlugin";

const referenceOptions = object({
  ...each(nonEmptyString, "context", "name", "scope", "sourceType"),
  manifest: union(nonEmptyString, openObject({})),
  content: record(anything),
  extensions: array(string),
  type: literal("require", "object"),
});

/** Takes the modules that a manifest lists from their DLL, at run time. */
export class DllReferencePlugin {
  constructor(public options: Infer<typeof referenceOptions>) {}

  apply(compiler: Compiler): void {
    validatePluginOptions(NAME, referenceOptions, this.options);
    const { manifest: given, sourceType } = this.options;
    let manifest: Partial<DllManifest> = typeof given === "object" ? given : {};
    const name = () => this.options.name ?? manifest.name;
    const source = () => `dll-reference ${name()}`;

    if (typeof given === "string") {
      let problem: string | undefined;
      compiler.hooks.beforeCompile.tapPromise(NAME, async () => {
        ({ manifest = {}, problem } = await readManifest(compiler, given));
      });
      compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
        compilation.fileDependencies.add(given);
        if (!problem) return;
        compilation.errors.push(
          toError(unreadableDllManifest(makePathsRelative(compiler.context, given), problem)),
        );
      });
    }
    new ExternalsPlugin("var", async ({ request }) =>
      request === source() ? `${sourceType ?? manifest.type ?? "var"} ${name()}` : undefined,
    ).apply(compiler);
    compiler.hooks.compile.tap(NAME, ({ normalModuleFactory }) => {
      const content = this.options.content ?? manifest.content ?? {};
      delegate(normalModuleFactory, { ...this.options, source: source(), content });
    });
  }
}

async function readManifest(
  compiler: Compiler,
  file: string,
): Promise<{ manifest?: DllManifest; problem?: string }> {
  try {
    const manifest = JSON.parse(await readCheckedText(compiler, compiler.inputFileSystem!, file));
    return typeof manifest?.content === "object" ? { manifest } : { problem: `it has no "content".` };
  } catch (error) {
    return { problem: (error as Error).message };
  }
}
