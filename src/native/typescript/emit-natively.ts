/** One file, as the project's TypeScript would emit it. */
import { compileCached } from "../../languages/typescript/compile-cached";
import {
  type EmitSettings,
  emitSettingsOf,
  isNodeModuleKind,
  targetYear,
} from "../../languages/typescript/emit-settings";
import type { LoaderContext } from "../../make/loaders/LoaderContext";
import { makePathsRelative } from "../../support/paths";
import { SourceFile as ParsedFile } from "../babel/SourceFile";
import { countTellingComments } from "../comments";
import { findLoweringFault } from "../tables/lowering-faults";
import type { Emitted } from "./messages";
import type { Project } from "./read-project";

const JSX_PRAGMA = /@jsx/gi;
const LATEST_KNOWN_YEAR = 2024;

export interface SourceFile {
  /** With the suffix that the loader's options add. */
  name: string;
  text: string;
  /** Under `module: "node16"` and the like: whether its package.json makes it an ES module. */
  isEsModule?: boolean;
}

/** Gives the reason, if TypeScript itself must compile the file. */
export async function emitNatively(
  context: LoaderContext,
  project: Project,
  file: SourceFile,
): Promise<Emitted | string> {
  const { options, version } = project;
  if (!/(?<!\.d)\.tsx?$/.test(file.name)) return "not a .ts or .tsx file";
  const settings = settingsFor(project, file);
  const year = targetYear(options, version);
  // tsc's ES5 has its own meaning for loops, spreads and classes, which SWC's does not match.
  if (year < 2015) return "the target ES5";
  const wantsMap = Boolean(options.sourceMap && context.sourceMap);
  const job = {
    name: makePathsRelative(context.rootContext, file.name),
    text: file.text,
    language: file.name.endsWith("x") ? ("tsx" as const) : ("ts" as const),
    wantsMap,
  };

  // oxc imports its helpers from a package that the project does not have.
  const compile = (target?: string) =>
    compileCached(context._compiler, { ...job, settings: { ...settings, target } });
  let usesSwc = false;
  let compiled = await compile(year === Infinity ? undefined : `es${Math.min(year, LATEST_KNOWN_YEAR)}`);
  if ("code" in compiled && compiled.code.includes('"@oxc-project/runtime/')) {
    usesSwc = true;
    compiled = await compile();
  }
  if (!("code" in compiled) || compiled.warnings.length > 0) return "syntax that oxc does not take";
  if (compiled.leftover) return compiled.leftover;
  const fault = findFault(new ParsedFile(file.name, file.text, job.language), year);
  if (fault) return fault;

  let emitted: Emitted | string = { code: compiled.code, map: wantsMap ? compiled : undefined };
  if (usesSwc)
    emitted = await lowerWithSwc(emitted, year, settings).catch(() => "syntax that SWC does not take");
  if (typeof emitted === "string") return emitted;
  const pragmasIn = (text: string) => (settings.jsx === "preserve" && text.match(JSX_PRAGMA)?.length) || 0;
  const [before, after] = [file.text, emitted.code].map(
    (text) => countTellingComments(context, text) + pragmasIn(text),
  );
  return (options.removeComments ? after === 0 : after >= before)
    ? emitted
    : "a comment that a later step reads";
}

function findFault(file: ParsedFile, year: number): string | undefined {
  try {
    return findLoweringFault(file, year + 1);
  } catch {
    return "syntax that oxc does not take";
  }
}

function settingsFor({ options, version, checksTypes }: Project, { isEsModule }: SourceFile): EmitSettings {
  const isNode = isNodeModuleKind(options);
  const isCommonJs = isNode ? !isEsModule : (options.module ?? "esnext").toLowerCase() === "commonjs";
  return {
    ...emitSettingsOf(options, version),
    format: isCommonJs ? "commonjs" : "preserve",
    keepsImportCalls: isNode || !isCommonJs,
    forcesModule: options.moduleDetection ? /force/i.test(options.moduleDetection) : isNode,
    isIsolated: !checksTypes,
  };
}

async function lowerWithSwc({ code, map }: Emitted, year: number, settings: EmitSettings): Promise<Emitted> {
  const { transform } = require("@swc/core") as typeof import("@swc/core");
  const inputMap = map && { version: 3, sources: ["input"], names: map.names, mappings: map.mappings };
  const result = await transform(code, {
    swcrc: false,
    configFile: false,
    isModule: "unknown",
    sourceMaps: Boolean(map),
    inputSourceMap: inputMap ? JSON.stringify(inputMap) : false,
    inlineSourcesContent: false,
    jsc: {
      parser: { syntax: "ecmascript", jsx: settings.jsx === "preserve" },
      target: `es${Math.min(year, LATEST_KNOWN_YEAR)}` as "es2015",
      keepClassNames: true,
      preserveAllComments: true,
      experimental: { keepImportAttributes: true },
    },
  });
  return { code: result.code, map: result.map && JSON.parse(result.map) };
}
