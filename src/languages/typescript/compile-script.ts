/** TypeScript, TSX and JSX to JavaScript, with no loader and no type check. */
import { isAbsolute, join } from "node:path";
import { SourceMapSource, type RawSourceMap } from "webpack-sources";
import { invalidTypescript, typescriptWarning } from "../../diagnostics/catalogue/typescript";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import type { Build } from "../../make/build-normal-module";
import type { SourceMap } from "../../make/module-source";
import { makePathsRelative } from "../../support/paths";
import { perCompilation } from "../../support/per-compilation";
import { compileCached } from "./compile-cached";
import { type EmitSettings, emitSettingsOf } from "./emit-settings";
import type { Language } from "./language-of";
import type { CrossFileLookup } from "./CrossFileLookup";
import { findCompilerVersion } from "./project-files";
import type { Compiled, TransformJob, TransformProblem } from "./transform";
import { findTsconfig, type Tsconfig } from "./tsconfig";

/** For a tsconfig.json in a project that names no version of TypeScript. */
const USUAL_VERSION = "5.9";

/**
 * The options for a project with no tsconfig.json and no TypeScript installed: modern syntax, as when Node runs the
 * files.
 */
const WITHOUT_TSC = { target: "esnext", esModuleInterop: true, isolatedModules: true };

const otherFilesByProject = perCompilation(() => new Map<string | undefined, CrossFileLookup>());

/** `inputMap` is the map of the loaders that have run before, if any. */
export async function compileScript(
  build: Build,
  language: Language,
  text: string,
  inputMap: SourceMap | undefined,
): Promise<[code: string, map: SourceMap | undefined]> {
  if (language === "jsx" && !text.includes("<")) return [text, inputMap];
  const { module, options } = build;
  const file = module.nameForCondition();
  const tsconfig = await tsconfigFor(build);
  const settings = await settingsFor(build, language, tsconfig);
  const name = makePathsRelative(options.context, file);
  const job = { name, text, language, settings, wantsMap: true, answers: {} };
  const compiled = await compileWithAnswers(build, job, tsconfig);

  const locate = ({ range }: TransformProblem) => range && new LineIndex(text).locate(range);
  if (!("code" in compiled))
    throw toError(invalidTypescript(compiled.message, compiled.help), { loc: locate(compiled) });
  for (const warning of compiled.warnings) {
    module.addWarning(
      toError(typescriptWarning(warning.message, warning.help), { module, loc: locate(warning) }),
    );
  }

  const { code, mappings, names } = compiled;
  const map = { version: 3, sources: [file], sourcesContent: [text], names, mappings };
  if (!inputMap) return [code, map];
  return [
    code,
    new SourceMapSource(code, file, map as RawSourceMap, text, inputMap as RawSourceMap, true).map() ??
      undefined,
  ];
}

function folderOf({ module, options }: Build): string {
  return module.context && isAbsolute(module.context) ? module.context : options.context;
}

async function tsconfigFor(build: Build): Promise<Tsconfig> {
  const tsconfig = await findTsconfig(build.compilation, folderOf(build));
  const info = build.module.buildInfo!;
  for (const file of tsconfig.files) info.fileDependencies.add(file);
  for (const file of tsconfig.missing) (info.missingDependencies ??= new Set()).add(file);
  if (tsconfig.problem) throw toError(tsconfig.problem);
  return tsconfig;
}

async function settingsFor(
  build: Build,
  language: Language,
  { options, folder }: Tsconfig,
): Promise<EmitSettings> {
  const { compilation, module } = build;
  const { version, file } =
    language === "jsx" ? {} : await findCompilerVersion(compilation, folder ?? folderOf(build));
  if (file) module.buildInfo!.fileDependencies.add(file);
  const settings = emitSettingsOf(folder || version ? options : WITHOUT_TSC, version ?? USUAL_VERSION);
  // "preserve" means that a later tool compiles the JSX. mypack is that tool.
  if (settings.jsx === "preserve") settings.jsx = "automatic";
  if (/\.cts$/i.test(module.nameForCondition())) settings.format = "commonjs";
  else if (module.type === "javascript/esm") settings.format = "module";
  return settings;
}

/**
 * Compiles the file alone. If that needs facts from other files, such as a const enum's values, it fetches them and
 * compiles again.
 */
async function compileWithAnswers(
  build: Build,
  job: TransformJob,
  tsconfig: Tsconfig,
): Promise<Compiled | TransformProblem> {
  const { compilation, module } = build;
  const compiled = await compileCached(compilation.compiler, job);
  if (!("code" in compiled) || compiled.questions.length === 0) return compiled;

  const known = otherFilesByProject(compilation);
  if (!known.has(tsconfig.folder)) {
    const { CrossFileLookup } = require("./CrossFileLookup") as typeof import("./CrossFileLookup");
    known.set(tsconfig.folder, new CrossFileLookup(compilation, tsconfig, job.settings));
  }
  const file = module.nameForCondition();
  const asker = isAbsolute(file) ? file : join(folderOf(build), "module.ts");
  const answers = { ...job.answers };
  for (const question of compiled.questions) {
    const { answer, files } = await known.get(tsconfig.folder)!.find(asker, JSON.parse(question));
    for (const read of files) module.buildInfo!.fileDependencies.add(read);
    answers[question] = answer;
  }
  const hasNews = compiled.questions.some((question) => answers[question] !== null);
  return hasNews ? compileWithAnswers(build, { ...job, answers }, tsconfig) : compiled;
}
