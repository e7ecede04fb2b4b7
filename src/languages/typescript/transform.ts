/** Compiles one file: the rewriting, then oxc's transformer. It is a pure function, and runs on any thread. */
import { transformSync, type JsxOptions, type OxcError, type TransformOptions } from "oxc-transform";
import type { Range } from "../../diagnostics/location";
import { renderTemplate } from "../../render/runtime/templates";
import type { EmitSettings } from "./emit-settings";
import type { Language } from "./language-of";
import type { Answer, Question } from "./rewrite/Evaluator";
import type { Rewritten } from "./rewrite/rewrite";

export interface TransformJob {
  name: string;
  text: string;
  language: Language;
  settings: EmitSettings;
  wantsMap: boolean;
  /**
   * Facts from other files, keyed by the JSON of the question. If this is absent, the file is compiled in
   * isolation.
   */
  answers?: Record<string, Answer>;
}

export interface Compiled {
  code: string;
  mappings: string;
  names: string[];
  warnings: TransformProblem[];
  /**
   * The questions, as JSON, that `answers` lacked. If there are any, the caller must look them up and compile
   * again.
   */
  questions: string[];
  /** Syntax that is left in the code although no engine runs it. */
  leftover?: "standard decorators" | "accessor fields";
}

export interface TransformProblem {
  message: string;
  help?: string;
  range?: Range;
}

/** Patterns for syntax that must be rewritten before oxc sees it. A false match only costs time. */
const NEEDS_REWRITING = [
  /\b(?:enum|namespace|module)\s+[\w$.\x80-\uffff]+\s*(?:[{./]|$)/m,
  /\bimport\s+[^\s=]+\s*=|\bexport\s*=|\b(?:import|export)\s*\{\s*\}\s*from\b|\baccessor\s/,
  // A decorator: an `@` that is not in a comment's line, in a package's name, or in `@__PURE__`.
  /^(?![ \t]*(?:\*(?!\/)|\/\/|\/\*(?:(?!\*\/).)*(?:\*\/[ \t]*)?$)).*(?<!["'\w]|\* ?)@[\w$(]/m,
];

const OWN_HELPERS: Record<string, string | undefined> = {
  decorate: "decorate",
  decorateParam: "decorate-parameter",
  decorateMetadata: "decorate-metadata",
};
const HELPER_IMPORT =
  /^(?:import|var|const) ([\w$]+) (?:from |= require\()"@oxc-project\/runtime\/helpers\/(\w+)".*/gm;

export function transform(job: TransformJob): Compiled | TransformProblem {
  const { name, text, settings } = job;
  const questions = new Set<string>();
  const rewritten = needsRewriting(job) ? rewriteFile(job, questions) : undefined;
  if (rewritten && "message" in rewritten) return rewritten;
  const file = rewritten?.file;
  const edits = file?.edits.isEmpty === false ? file.edits : undefined;
  const input = edits?.apply() ?? text;

  const { code, map, errors } = transformSync(name, input, oxcOptions(job, file?.isCommonJs));
  const problems = errors.map((error) => {
    const problem = problemOf(error, input);
    return { ...problem, range: problem.range?.map((at) => edits?.originalOffset(at) ?? at) as Range };
  });
  const failure = problems.find((_, index) => isError(errors[index]));
  if (failure) return failure;

  const mappings = map?.mappings ?? "";
  const hasDecorators = !settings.hasLegacyDecorators && Boolean(file?.binder.decorators.length);
  return {
    code: withHelpers(withDecoratedKeys(code, file?.decoratedKeys), new Map(file?.helpers)),
    mappings: edits && mappings ? edits.mapToOriginal(mappings) : mappings,
    names: map?.names ?? [],
    warnings: [...problems, ...(rewritten?.unsureTypes ?? []).map(unsureMetadata)],
    questions: [...questions],
    leftover: hasDecorators
      ? "standard decorators"
      : file?.binder.hasAutoAccessor
        ? "accessor fields"
        : undefined,
  };
}

/** Most files have nothing to rewrite, and are spared the second parse. */
function needsRewriting({ text, language, settings, answers }: TransformJob): boolean {
  if (language === "jsx") return false;
  if (answers || settings.format === "commonjs" || settings.unusedImports === "statement") return true;
  if (settings.unusedImports === "names" && /\bexport\s*\{\s*type\s/.test(text)) return true;
  return !/^(?:import|export) [\w{*]/m.test(text) || NEEDS_REWRITING.some((sign) => sign.test(text));
}

function rewriteFile(job: TransformJob, unanswered: Set<string>): Rewritten | TransformProblem {
  const { parseTypescript } = require("./parse") as typeof import("./parse");
  const { rewrite } = require("./rewrite/rewrite") as typeof import("./rewrite/rewrite");
  const tree = parseTypescript(job.text, job.language);
  if ("message" in tree) return tree;
  const ask = (question: Question): Answer => {
    if (!job.answers) return null;
    const key = JSON.stringify(question);
    if (!(key in job.answers)) unanswered.add(key);
    return job.answers[key] ?? null;
  };
  const rewritten = rewrite(job.text, tree, job.settings, ask);
  const { commonJsSyntax } = rewritten.file;
  if (job.settings.format !== "module" || !commonJsSyntax) return rewritten;
  return {
    message: "`import = require()` and `export =` are CommonJS, and this file is an ES module",
    help: "Use `import ... from` and `export default`, or name the file .cts.",
    range: [commonJsSyntax.start, commonJsSyntax.end],
  };
}

function oxcOptions(
  { text, language, settings, wantsMap }: TransformJob,
  isCommonJs = false,
): TransformOptions {
  const assignsFields = language !== "jsx" && settings.assignsFields;
  return {
    lang: language,
    sourceType: isCommonJs ? "commonjs" : "unambiguous",
    sourcemap: wantsMap,
    target: settings.target,
    jsx: jsxOptions(settings, text),
    typescript: {
      onlyRemoveTypeImports: settings.unusedImports === "names",
      removeClassFieldsWithoutInitializer: assignsFields,
      jsxPragma: settings.jsxFactory,
      jsxPragmaFrag: settings.jsxFragmentFactory,
    },
    assumptions: { setPublicClassFields: assignsFields },
    decorator: { legacy: settings.hasLegacyDecorators, emitDecoratorMetadata: settings.hasMetadata },
  };
}

function jsxOptions(settings: EmitSettings, text: string): JsxOptions | "preserve" {
  const { jsx, jsxFactory: pragma, jsxFragmentFactory: pragmaFrag, jsxImportSource: importSource } = settings;
  if (jsx === "preserve") return jsx;
  // Making an element of another library than React may have effects.
  const pure = !pragma && (importSource ?? "react") === "react" && !text.includes("@jsx");
  const common = { pure, throwIfNamespace: false };
  if (jsx === "classic") return { ...common, runtime: jsx, pragma, pragmaFrag };
  return { ...common, runtime: "automatic", importSource, development: jsx === "development" };
}

function withDecoratedKeys(code: string, keys = new Map<string, string>()): string {
  return [...keys].reduce((result, [name, key]) => result.replace(`"${name}"`, () => key), code);
}

/** Helpers are declared at the end, and their imports leave an empty line, so that the mappings hold. */
function withHelpers(code: string, helpers: Map<string, string>): string {
  let result = code.replace(HELPER_IMPORT, (line, local: string, helper: string) => {
    const template = OWN_HELPERS[helper];
    if (template) helpers.set(template, local);
    return template ? "" : line;
  });
  for (const [template, local] of helpers) {
    result += `${renderTemplate(`typescript/${template}`, {}, {}).replace(/(?<=^function )\w+/m, () => local)}\n`;
  }
  return result;
}

function unsureMetadata(range: Range): TransformProblem {
  return {
    message: "Only a type checker can tell what this type comes to, so its metadata says Object",
    help: "Write the type that it stands for, such as `string`, or compile the file with ts-loader.",
    range,
  };
}

function isError({ severity }: OxcError): boolean {
  return String(severity) === "Error";
}

/** The transformer counts positions in bytes. */
function problemOf({ message, helpMessage, labels: [label] }: OxcError, text: string): TransformProblem {
  const offsetOf = (bytes: number) => Buffer.from(text).toString("utf8", 0, bytes).length;
  return {
    message,
    help: helpMessage ?? undefined,
    range: label && [offsetOf(label.start), offsetOf(label.end)],
  };
}

/** The transformer lists warnings among its errors. */
export function firstErrorOf(errors: OxcError[], text: string): TransformProblem | undefined {
  const error = errors.find(isError);
  return error && problemOf(error, text);
}
