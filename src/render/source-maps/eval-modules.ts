import { RawSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import { factsOf } from "../../languages/javascript/link/module-facts";
import { JavascriptModulesPlugin } from "../javascript/JavascriptModulesPlugin";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { JsonQuoter } from "./JsonQuoter";
import { textOf } from "./trace-source";

export interface EvalStyle {
  name: string;
  /** The wrapped form of each module's code, kept from one build to the next. */
  known: WeakMap<Source, { key: string; wrapped: Source }>;
  namespace: string | undefined;
  accepts(module: Module): boolean;
  /** The comments that name the code in the browser's tools. */
  describe(source: Source, code: string, module: Module, namespace: string): string;
}

/** An external's code may be an `import` or use `import.meta`, which eval() cannot hold. */
const isExternal = (module: Module) => "externalType" in module;

/** Puts each module's code in an eval() of its own, so that browsers show it as a file of its own. */
export function wrapModulesInEval(compilation: Compilation, style: EvalStyle): void {
  const { name, known } = style;
  const { trustedTypes } = compilation.outputOptions;
  const hooks = JavascriptModulesPlugin.getCompilationHooks(compilation);
  const [opening, closing] = trustedTypes ? [`eval(${RuntimeGlobals.createScript}(`, "));"] : ["eval(", ");"];
  const quoter = new JsonQuoter();
  const namespaces = new Map<Chunk, string>();
  const namespaceOf = (chunk: Chunk): string => {
    if (!namespaces.has(chunk)) namespaces.set(chunk, compilation.getPath(style.namespace ?? "", { chunk }));
    return namespaces.get(chunk)!;
  };

  hooks.renderModuleContent.tap(name, (source, module, { chunk, chunkGraph }) => {
    if (isExternal(module) || !style.accepts(module)) return source;
    const namespace = namespaceOf(chunk);
    const key = `${chunkGraph.getModuleId(module)}|${namespace}`;
    const earlier = known.get(source);
    if (earlier?.key === key) return earlier.wrapped;
    const code = textOf(source);
    // The block keeps a module's top-level functions from becoming variables of the function around it.
    const block = `{${code}\n${style.describe(source, code, module, namespace)}\n}`;
    const program = factsOf(module)?.needsFunction ? `(function ()${block}).call(this)` : block;
    // As bytes it is ready to be written, and the garbage collector need not move it.
    const wrapped = new RawSource(quoter.quote(opening, program, closing), true);
    known.set(source, { key, wrapped });
    return wrapped;
  });
  hooks.inlineInRuntimeBailout.tap(name, () => "the eval devtool is used");
  hooks.chunkHash.tap(name, (_chunk, hash) => void hash.update(name));
  if (trustedTypes) {
    compilation.hooks.additionalModuleRuntimeRequirements.tap(name, (_module, requirements) => {
      requirements.add(RuntimeGlobals.createScript);
    });
  }
}

/** A `sourceURL` ends at white space, and must not hold quotes. */
export function toSourceUrl(name: string): string {
  return encodeURI(Buffer.from(name).toString())
    .replace(/%5C/g, "/")
    .replace(/%20/g, "_")
    .replace(/%5E/g, "^")
    .replace(/'/g, "%27");
}
