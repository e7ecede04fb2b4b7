import type { Source } from "webpack-sources";
import type { Module } from "../graph/Module";
import { toIdentifier } from "../support/quote";
import type { RenderContext } from "./javascript/hooks";
import type { RuntimeModule } from "./RuntimeModule";

type Lines = string | string[];

const START_CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$";
const CONTINUATION_CHARACTERS = `${START_CHARACTERS}0123456789`;

const asString = (lines: Lines): string => (Array.isArray(lines) ? lines.join("\n") : lines);
const withoutCommentEnd = (text: string) => text.replaceAll("*/", "* /");
const moduleTable = () => require("./javascript/module-table") as typeof import("./javascript/module-table");
const runtimeSection = () =>
  require("./javascript/runtime-section") as typeof import("./javascript/runtime-section");

function prefix(lines: Lines, linePrefix: string): string {
  return asString(lines)
    .trim()
    .split("\n")
    .map((line) => (line === "" ? line : linePrefix + line))
    .join("\n");
}

function indent(lines: Lines): string {
  if (Array.isArray(lines)) return lines.map(indent).join("\n");
  return lines.trimEnd().replace(/(^|\n)(?=[^\n])/g, "$1\t");
}

/** The `index`th string, shortest first, that starts with one of `firstCharacters`. */
function nthName(index: number, firstCharacters: string): string {
  const first = firstCharacters[index % firstCharacters.length];
  const rest = Math.floor(index / firstCharacters.length);
  return rest === 0 ? first : first + nthName(rest - 1, CONTINUATION_CHARACTERS);
}

/** String helpers with which plugins assemble code. */
export const Template = {
  NUMBER_OF_IDENTIFIER_START_CHARS: START_CHARACTERS.length,
  NUMBER_OF_IDENTIFIER_CONTINUATION_CHARS: CONTINUATION_CHARACTERS.length,
  asString,
  indent,
  prefix,
  toIdentifier: (text: string) => (typeof text === "string" ? toIdentifier(text) : ""),
  toComment: (text: string) => (text ? `/*! ${withoutCommentEnd(text)} */` : ""),
  toNormalComment: (text: string) => (text ? `/* ${withoutCommentEnd(text)} */` : ""),
  toLineComment: (text: string) => (text ? `// ${text.replace(/[\r\n\u2028\u2029]+/g, " ")}` : ""),
  numberToIdentifier: (index: number) => nthName(index, START_CHARACTERS),
  numberToIdentifierContinuation: (index: number) => nthName(index, CONTINUATION_CHARACTERS),

  toPath(text: string): string {
    if (typeof text !== "string") return "";
    return text.replace(/[^\w!§$()=^°-]+|_+/g, "-").replace(/^-|-$/g, "");
  },

  getFunctionContent(fn: { toString(): string }): string {
    const code = fn.toString().replace(/\r\n?/g, "\n");
    const body = code.slice(code.indexOf("{") + 1, code.lastIndexOf("}"));
    return body.replace(/^\n|\n$/g, "").replace(/^\t/gm, "");
  },

  renderChunkModules(context: RenderContext, modules: Module[], render: (module: Module) => Source | null) {
    return moduleTable().renderModuleTable(context, modules, render);
  },

  renderRuntimeModules(modules: RuntimeModule[], context: RenderContext): Source {
    return runtimeSection().renderRuntimeModules(modules, context);
  },

  renderChunkRuntimeModules(modules: RuntimeModule[], context: RenderContext): Source {
    return runtimeSection().renderRuntimeInstaller(modules, context);
  },
};
