/** TypeScript, TSX and JSX to JavaScript, one file at a time and with no type check. */
import { isAbsolute } from "node:path";
import type { JsxOptions, TransformOptions } from "oxc-transform";
import { SourceMapSource } from "webpack-sources";
import { pureCacheOf } from "../../cache/pure-cache";
import { invalidTypescript } from "../../diagnostics/catalogue/typescript";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import type { Build } from "../../make/build-normal-module";
import type { SourceMap } from "../../make/module-source";
import { fingerprint } from "../../support/hash";
import { makePathsRelative } from "../../support/paths";
import type { Language } from "./language-of";
import { type CompilerOptions, findTsconfig } from "./tsconfig";

interface Compiled {
  code: string;
  mappings: string;
  names: string[];
}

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
  if (!compiled) cache.set("typescript", key, (compiled = transform(name, text, settings)));

  const { code, mappings, names } = compiled;
  const map = { version: 3, sources: [file], sourcesContent: [text], names, mappings };
  if (!inputMap) return [code, map];
  return [code, new SourceMapSource(code, file, map as any, text, inputMap as any, true).map() ?? undefined];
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
  if (mode === "react")
    return { runtime: "classic", pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory };
  return {
    runtime: "automatic",
    importSource: options.jsxImportSource,
    development: mode === "react-jsxdev",
  };
}

function transform(name: string, text: string, settings: TransformOptions): Compiled {
  const { transformSync } = require("oxc-transform") as typeof import("oxc-transform");
  const { code, map, errors } = transformSync(name, text, settings);
  const error = errors.find(({ severity }) => String(severity) === "Error");
  if (!error) return { code, mappings: map?.mappings ?? "", names: map?.names ?? [] };
  const [label] = error.labels;
  // oxc counts bytes.
  const offsetOf = (bytes: number) => Buffer.from(text).toString("utf8", 0, bytes).length;
  const loc = label && new LineIndex(text).locate([offsetOf(label.start), offsetOf(label.end)]);
  throw toError(invalidTypescript(error.message, error.helpMessage ?? undefined), { loc });
}
