import type { CssSyntaxError } from "postcss";
import { pureCacheOf } from "../../cache/pure-cache";
import type { CssParserOptions } from "../../config/types";
import * as diagnostics from "../../diagnostics/catalogue/css";
import { dataNestedTooDeeply, unmarkedUtf16 } from "../../diagnostics/catalogue/make";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import { StaticExportsDependency } from "../../graph/StaticExportsDependency";
import { isUnmarkedUtf16 } from "../../support/decode-text";
import { fingerprint } from "../../support/hash";
import { Parser, type ParserState } from "../Parser";
import type { CssFacts, CssRequest, CssSettings, NameKind } from "./analyze/facts";
import type { CssGenerator } from "./CssGenerator";
import type { CssModule, Inheritance } from "./CssModule";
import {
  type CssDependency,
  CssImportDependency,
  CssNamesDependency,
  CssUrlDependency,
  checkName,
} from "./dependencies";
import { exportNamesOf, exportsText } from "./generate/names";

const NAMED_AS_MODULE = /\.modules?\.\w+$/i;
const NAME_KINDS: NameKind[] = ["animation", "container", "customIdents", "dashedIdents", "function", "grid"];
const WARNINGS = {
  "late-import": diagnostics.lateCssImport,
  "invalid-import": diagnostics.invalidCssImport,
  "invalid-comment": diagnostics.invalidMarkupComment,
};
const ERRORS = {
  "impure-selector": diagnostics.impureSelector,
  "misplaced-composes": diagnostics.misplacedComposes,
};

export class CssParser extends Parser {
  constructor(readonly options: CssParserOptions = {}) {
    super();
  }

  parse(source: string | Buffer, state: ParserState): ParserState {
    const module = state.module as CssModule;
    const text = source.toString();
    // Syntax errors are forgiven as a browser forgives them, so this would build into a stylesheet of no rules.
    if (isUnmarkedUtf16(text)) throw toError(unmarkedUtf16());
    const lines = new LineIndex(text);
    const settings = this.settingsFor(module);
    const facts = findFacts(text, settings, state);
    const dependencies = facts.requests.map((request) => {
      const dependency =
        request.kind === "url" ? this.createUrlDependency(request) : createImport(module, request, settings);
      if (dependency) module.addDependency(Object.assign(dependency, { range: request.range, lines }));
      return dependency;
    });
    const isCssModule = settings.scope !== "none";
    Object.assign(module.buildInfo!, {
      strict: true,
      isCssModule,
      cssFacts: facts,
      cssDependencies: dependencies,
    });
    this.declareExports(module, facts);
    reportProblems(module, facts, lines);
    if (settings.reportsErrors) reportSyntaxErrors(module, facts, lines);
    checkReferences(module, dependencies, lines);
    return state;
  }

  /** `fontPreload` exists because a browser asks for a font only once it has text that needs it, which is late. */
  private createUrlDependency({ request, isMainFont, hint, ifMissing }: CssRequest): CssUrlDependency {
    const { fontPreload, urlHints } = this.options;
    const format = /^[^?#]*\.(woff2?|ttf|otf)(?:$|[?#])/i.exec(request)?.[1].toLowerCase();
    const font = { preload: true, as: "font", type: format && `font/${format}` };
    const defaults = fontPreload && isMainFont ? font : undefined;
    const dependency = new CssUrlDependency(request, { defaults, rules: urlHints, comments: hint });
    if (ifMissing !== undefined) dependency.mayBeMissing = true;
    return dependency;
  }

  private settingsFor(module: CssModule): CssSettings {
    const { options } = this;
    const scope = scopeOf(module);
    return {
      scope,
      imports: options.import !== false,
      urls: options.url !== false,
      customMedia: options.customMedia !== false,
      customSelectors: options.customSelectors !== false,
      isBlockContents: options.as === "block-contents",
      reportsErrors: Boolean(options.parseErrors),
      pure: scope === "local" && Boolean(options.pure),
      renames: NAME_KINDS.filter((kind) => options[kind]),
    };
  }

  private declareExports(module: CssModule, facts: CssFacts): void {
    const { exportsConvention } = (module.generator as CssGenerator).options;
    const names = facts.exports.flatMap(({ name }) => exportNamesOf(name, exportsConvention));
    const isNamespace = this.options.namedExports !== false || exportsText(module);
    module.buildMeta!.exportsType = isNamespace ? "namespace" : "default";
    module.buildMeta!.defaultObject = isNamespace ? false : "redirect";
    if (exportsText(module)) {
      names.push("default");
      module.buildMeta!.sideEffectFree = true;
    }
    module.addDependency(new StaticExportsDependency([...new Set(names)], true));
  }
}

function scopeOf(module: CssModule): CssSettings["scope"] {
  if (module.type === "css/module") return "local";
  if (module.type === "css/global") return "global";
  return module.type === "css/auto" && NAMED_AS_MODULE.test(module.nameForCondition()) ? "local" : "none";
}

function findFacts(text: string, settings: CssSettings, { compilation }: ParserState): CssFacts {
  const cache = pureCacheOf(compilation.compiler);
  const key = cache.enabled ? fingerprint(JSON.stringify(settings) + text) : "";
  let facts = cache.get<CssFacts>("css", key);
  if (facts) return facts;
  const { analyzeCss } = require("./analyze/analyze-css") as typeof import("./analyze/analyze-css");
  try {
    facts = analyzeCss(text, settings);
  } catch (error) {
    if (error instanceof RangeError) throw toError(dataNestedTooDeeply());
    const { name, reason, line = 1, column = 1 } = error as CssSyntaxError;
    if (name !== "CssSyntaxError") throw error;
    // For postcss, only a line feed ends a line.
    const offset = text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
    throw toError(diagnostics.invalidCss(reason), { loc: { start: new LineIndex(text).positionAt(offset) } });
  }
  cache.set("css", key, facts);
  return facts;
}

function createImport(
  module: CssModule,
  { kind, request, condition = {} }: CssRequest,
  { scope }: CssSettings,
): CssDependency | undefined {
  const { conditions, importers } = module.inherited;
  // The text of an imported stylesheet becomes part of its importer's.
  const exportType = exportsText(module) ? "text" : module.exportType;
  const inheritance: Inheritance = { exportType, conditions, importers };
  if (kind === "names") {
    return new CssNamesDependency(request, inheritance, scope === "global" ? scope : "local");
  }
  if (Object.keys(condition).length === 0) return new CssImportDependency(request, inheritance);
  // Each round of a cycle of imports would add a condition, and so make new modules for ever.
  if (importers.includes(module.resource)) return undefined;
  return new CssImportDependency(request, {
    exportType,
    conditions: [...conditions, condition],
    importers: [...importers, module.resource],
  });
}

function reportProblems(module: CssModule, { problems }: CssFacts, lines: LineIndex): void {
  for (const { kind, range } of problems) {
    const place = { module, loc: lines.locate(range) };
    if (kind === "late-import" || kind === "invalid-import" || kind === "invalid-comment") {
      module.addWarning(toError(WARNINGS[kind](), place));
    } else module.addError(toError(ERRORS[kind](), place));
  }
}

function reportSyntaxErrors(module: CssModule, { syntaxErrors }: CssFacts, lines: LineIndex): void {
  for (const { reason, offset, isAtEnd } of syntaxErrors) {
    const problem = toError(diagnostics.invalidCss(reason), {
      module,
      loc: { start: lines.positionAt(offset) },
    });
    if (isAtEnd) module.addError(problem);
    else module.addWarning(problem);
  }
}

/** Names from other files are checked by their dependencies, once those files are built. */
function checkReferences(
  module: CssModule,
  dependencies: (CssDependency | undefined)[],
  lines: LineIndex,
): void {
  const { exports, edits } = module.facts!;
  const pieces = [
    ...exports.flatMap(({ value, composes }) => [...value, ...composes]),
    ...edits.flatMap((edit) => edit[2]),
  ];
  for (const piece of pieces) {
    if (typeof piece === "string" || !("exported" in piece)) continue;
    if (piece.from !== undefined) {
      (dependencies[piece.from] as CssNamesDependency).names.set(piece.exported, piece.range);
      continue;
    }
    const diagnostic = checkName(module, piece.exported);
    if (diagnostic) module.addWarning(toError(diagnostic, { module, loc: lines.locate(piece.range) }));
  }
}
