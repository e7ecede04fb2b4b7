/** TypeScript, TSX and JSX to JavaScript, one file at a time and with no type check. */
import { isAbsolute, join } from "node:path";
import type { JsxOptions, TransformOptions } from "oxc-transform";
import { SourceMapSource, type RawSourceMap } from "webpack-sources";
import { pureCacheOf } from "../../cache/pure-cache";
import { invalidTypescript } from "../../diagnostics/catalogue/typescript";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import type { Build } from "../../make/build-normal-module";
import type { SourceMap } from "../../make/module-source";
import { fingerprint } from "../../support/hash";
import { makePathsRelative } from "../../support/paths";
import type { Task } from "../../workers/messages";
import { anyThread } from "../../workers/pool";
import { needsLargeStack } from "../javascript/parse/nesting";
import type { Language } from "./language-of";
import type { Compiled, TransformJob, TransformProblem } from "./transform";
import { type CompilerOptions, findTsconfig } from "./tsconfig";

const TASK: Task = { file: join(__dirname, "transform.js"), name: "transform" };

/** `inputMap` is the map of the loaders that have run before, if any. */
export async function compileScript(
  build: Build,
  language: Language,
  text: string,
  inputMap: SourceMap | undefined,
): Promise<[code: string, map: SourceMap | undefined]> {
  if (language === "jsx" && !text.includes("<")) return [text, inputMap];
  const { module, options, compilation } = build;
  const file = module.nameForCondition();
  const settings = transformOptions(language, await compilerOptionsFor(build));
  const name = makePathsRelative(options.context, file);

  const cache = pureCacheOf(compilation.compiler);
  const key = cache.enabled ? fingerprint(JSON.stringify([name, settings]) + text) : "";
  let compiled = cache.get<Compiled>("typescript", key);
  if (!compiled) cache.set("typescript", key, (compiled = await compile({ name, text, settings })));

  const { code, mappings, names } = compiled;
  const map = { version: 3, sources: [file], sourcesContent: [text], names, mappings };
  if (!inputMap) return [code, map];
  return [
    code,
    new SourceMapSource(code, file, map as RawSourceMap, text, inputMap as RawSourceMap, true).map() ??
      undefined,
  ];
}

async function compilerOptionsFor({ module, options, compilation }: Build): Promise<CompilerOptions> {
  const folder = module.context && isAbsolute(module.context) ? module.context : options.context;
  const tsconfig = await findTsconfig(compilation, folder);
  const info = module.buildInfo!;
  for (const file of tsconfig.files) info.fileDependencies.add(file);
  for (const file of tsconfig.missing) (info.missingDependencies ??= new Set()).add(file);
  if (tsconfig.problem) throw toError(tsconfig.problem);
  return tsconfig.options;
}

function transformOptions(lang: Language, options: CompilerOptions): TransformOptions {
  const predatesClassFields = /^es(?:\d|201\d|202[01])$/i.test(options.target ?? "");
  const assignsFields = lang !== "jsx" && !(options.useDefineForClassFields ?? !predatesClassFields);
  return {
    lang,
    sourceType: "unambiguous",
    sourcemap: true,
    jsx: jsxOptions(options),
    typescript: {
      onlyRemoveTypeImports: options.verbatimModuleSyntax,
      removeClassFieldsWithoutInitializer: assignsFields,
      jsxPragma: options.jsxFactory,
      jsxPragmaFrag: options.jsxFragmentFactory,
    },
    assumptions: { setPublicClassFields: assignsFields },
    decorator: {
      legacy: options.experimentalDecorators,
      emitDecoratorMetadata: options.emitDecoratorMetadata,
    },
  };
}

/** "preserve" leaves JSX to the next tool, which is this one. */
function jsxOptions(options: CompilerOptions): JsxOptions {
  const mode = options.jsx?.toLowerCase();
  if (mode === "react") {
    return { runtime: "classic", pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory };
  }
  return {
    runtime: "automatic",
    importSource: options.jsxImportSource,
    development: mode === "react-jsxdev",
  };
}

async function compile(job: TransformJob): Promise<Compiled> {
  const outcome = needsLargeStack(job.text, true)
    ? await anyThread(TASK).run<Compiled | TransformProblem>(TASK, job)
    : (require("./transform") as typeof import("./transform")).transform(job);
  if ("code" in outcome) return outcome;
  const loc = outcome.range && new LineIndex(job.text).locate(outcome.range);
  throw toError(invalidTypescript(outcome.message, outcome.help), { loc });
}
