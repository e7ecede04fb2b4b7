/** TypeScript, JSX, React Refresh, styled-components, and syntax that is newer than ES2015. */
import type { JsxOptions, TransformOptions, TypeScriptOptions } from "oxc-transform";
import { CLASS } from "../tables/babel-triggers";
import { advance, type Code, type Job } from "./code";
import { checkGlobals, declareHelpers } from "./helpers";
import { actsOn, type Plan, type Step, stepsWith } from "./plan";
import { askPlugins, Declined } from "./project-babel";
import { SourceFile, UNREADABLE_SYNTAX } from "./SourceFile";

export const OXC_ROLES = new Set(["typescript", "jsx", "refresh", "styled"]);

/** Up to this length, handing a file to another thread takes longer than compiling it. */
const THREAD_PAYS_FROM = 20_000;

/** Babel passes these on, and says nothing. */
const BEYOND_THE_TARGET = /^(?:Big integer literals|Top-level await) \w+ not available/;

const HELPER_IMPORT =
  /^(?:import ([\w$]+) from |var ([\w$]+) = require\()"@oxc-project\/runtime\/helpers\/(\w+)".*;$/gm;

/** The hash that the ids of one file's styled components share. */
const STYLED_FILE_HASH = /(?<=componentId: "[^"]*sc-)\w+(?=-\d+")/g;

/**
 * It reads every file, since what it cannot read is Babel's to compile or to report. With `onlyLowers`, Babel has done
 * the rest.
 */
export async function compileWithOxc(job: Job, code: Code, onlyLowers: boolean): Promise<Code> {
  const { plan } = job;
  const source = new SourceFile(job.file, code.text, plan.language);
  const acting = plan.steps.filter((step) => OXC_ROLES.has(step.role) && !onlyLowers && actsOn(step, source));
  const [typescript, jsx, refresh, styled] = [...OXC_ROLES].map((role) =>
    acting.find((step) => step.role === role),
  );
  // In one call, oxc would lower the fields that it should drop with the types.
  const lowersLater = typescript && CLASS.test(code.text);
  const target = lowersLater ? undefined : targetFor(plan, source);
  const hasWork = acting.length > 0 || target !== undefined;
  const options: TransformOptions = {
    lang: `${typescript ? "ts" : "js"}${jsx && plan.language.endsWith("x") ? "x" : ""}`,
    // An import that is added to CommonJS would break it.
    sourceType: job.isStrictModule ? "module" : "unambiguous",
    sourcemap: job.wantsMap && hasWork,
    typescript: typescript && typescriptOptions(plan, typescript),
    jsx: { ...(jsx && jsxOptions(jsx, code.text)), refresh: refresh?.plugin.options },
    plugins: styled && { styledComponents: { ...styled.plugin.options, transpileTemplateLiterals: false } },
    target,
    assumptions: {
      noDocumentAll: plan.assumptions.has("noDocumentAll"),
      // We may lower fields that Babel would have left as they are.
      setPublicClassFields: plan.assumptions.has("setPublicClassFields") && plan.steps.some(lowersFields),
    },
  };
  const { transform, transformSync } = require("oxc-transform") as typeof import("oxc-transform");
  const result = await (code.text.length > THREAD_PAYS_FROM ? transform : transformSync)(
    job.file,
    jsx ? joinAttributeLines(source) : code.text,
    options,
  );
  if (result.errors.some(({ message }) => !BEYOND_THE_TARGET.test(message)))
    throw new Declined(UNREADABLE_SYNTAX);
  if (!hasWork) return code;
  let text = styled ? withBabelsIds(job, styled, result.code) : result.code;
  if (Object.keys(result.helpersUsed).length > 0) text = withBabelsHelpers(job, source, text);
  const compiled = advance(job, code, text, result.map);
  const isLeftToLower = lowersLater && targetFor(plan, new SourceFile(job.file, text, "js"));
  return isLeftToLower ? compileWithOxc(job, compiled, true) : compiled;
}

/** Babel turns a line break in the text of an attribute, with the indent after it, into one space. oxc keeps both. */
function joinAttributeLines(source: SourceFile): string {
  let { text } = source;
  if (!/=\s*(?:"[^"]*|'[^']*)\n/.test(text)) return text;
  const values = source.nodes.flatMap((node) =>
    node.type === "JSXAttribute" && node.value?.type === "Literal" ? node.value : [],
  );
  for (const { start, end } of values.sort((a, b) => b.start - a.start)) {
    const written = text.slice(start, end);
    const joined = written.replace(/\n\s+/g, " ");
    if (joined === written) continue;
    // What follows keeps its line and column.
    const lostBreaks = written.split("\n").length - joined.split("\n").length;
    const padding = "\n".repeat(lostBreaks) + " ".repeat(written.length - written.lastIndexOf("\n") - 1);
    text = text.slice(0, start) + joined + padding + text.slice(end);
  }
  return text;
}

/** oxc lowers whole editions: here from the oldest that has something to lower in this file. */
function targetFor(plan: Plan, source: SourceFile): string | undefined {
  const years = stepsWith(plan, "lowering").flatMap((step) => (actsOn(step, source) ? step.year! : []));
  return years.length > 0 ? `es${Math.min(...years) - 1}` : undefined;
}

/** oxc's helpers are Babel's, under the same names. They take the line of the first import, so the map holds. */
function withBabelsHelpers(job: Job, source: SourceFile, text: string): string {
  const imports = [...text.matchAll(HELPER_IMPORT)];
  const locals = new Map(imports.map(([, imported, required, helper]) => [helper, imported ?? required]));
  const declarations = declareHelpers(job, locals, imports[0][1] !== undefined);
  if (declarations === undefined || source.text.includes("@oxc-project/runtime")) {
    throw new Declined("a helper that this Babel lacks");
  }
  checkGlobals(declarations, source);
  return text.replace(HELPER_IMPORT, (statement) => (statement === imports[0][0] ? declarations : ""));
}

function lowersFields({ name }: Step): boolean {
  return name.endsWith("-class-properties");
}

/** Whether a field such as `size: number` stays. It does too if fields are lowered before the types go. */
export function keepsBareFields({ steps }: Plan, typescript: Step): boolean {
  const isLoweredFirst = steps.slice(0, steps.indexOf(typescript)).some(lowersFields);
  return isLoweredFirst || Boolean(typescript.plugin.options.allowDeclareFields);
}

function typescriptOptions(plan: Plan, step: Step): TypeScriptOptions {
  const { jsxPragma, jsxPragmaFrag, onlyRemoveTypeImports } = step.plugin.options as TypeScriptOptions;
  const removeClassFieldsWithoutInitializer = !keepsBareFields(plan, step);
  return { jsxPragma, jsxPragmaFrag, onlyRemoveTypeImports, removeClassFieldsWithoutInitializer };
}

function jsxOptions({ name, plugin }: Step, text: string): JsxOptions {
  const development = name.endsWith("/development");
  const { runtime = development ? "automatic" : "classic", ...options } = plugin.options as JsxOptions;
  const { pragma = "React.createElement", pragmaFrag, importSource = "react", throwIfNamespace } = options;
  // Another library's elements may have effects.
  const pure =
    options.pure ?? (pragma === "React.createElement" && importSource === "react" && !text.includes("@jsx"));
  const factory = runtime === "classic" ? { pragma, pragmaFrag } : { importSource };
  return { runtime, development, throwIfNamespace, pure, ...factory };
}

/** A page that a server rendered with the real plugin has these ids in its HTML. */
function withBabelsIds({ plan, file }: Job, { plugin }: Step, text: string): string {
  if (text.search(STYLED_FILE_HASH) < 0) return text;
  const sample = askPlugins(plan.babel, [plugin], 'import s from "styled-components"; s.a``', file);
  const [hash] = sample.match(STYLED_FILE_HASH) ?? [];
  return hash ? text.replace(STYLED_FILE_HASH, hash) : text;
}
