import { isUtf8 } from "node:buffer";
import type { HtmlParserOptions, HtmlTemplateContext } from "../../config/types";
import { htmlParseError, htmlTemplateProblem } from "../../diagnostics/catalogue/html";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import { StaticExportsDependency } from "../../graph/StaticExportsDependency";
import { toText } from "../../make/build-normal-module";
import { Parser, type ParserState } from "../Parser";
import { PageAnalyzer } from "./analyze/PageAnalyzer";
import { SourceTable } from "./analyze/sources";
import { HtmlDocument } from "./HtmlDocument";
import type { HtmlModule } from "./HtmlModule";

const DECLARED_CHARSET = /(<meta\s[^>]*?charset\s*=\s*["']?\s*)([\w:.-]+)/i;

export class HtmlParser extends Parser {
  private readonly sources: SourceTable;

  constructor(readonly options: HtmlParserOptions = {}) {
    super();
    this.sources = new SourceTable(options.sources);
  }

  parse(source: string | Buffer, state: ParserState): ParserState {
    const module = state.module as HtmlModule;
    const text = this.applyTemplate(decodePage(module, source), module);
    // Errors quote the module's source, and their positions count in this text.
    module._source = module.createSource(state.options.context, text);
    const document = new HtmlDocument(text, this.options.as);
    if (this.options.parseErrors) reportParseErrors(module, document);
    const htmlFacts = new PageAnalyzer(module, document, this.sources, this.options, state.options).analyze();
    Object.assign(module.buildInfo!, { strict: true, htmlFacts });
    Object.assign(module.buildMeta!, { exportsType: "default", defaultObject: false });
    module.addDependency(new StaticExportsDependency(["default"]));
    return state;
  }

  private applyTemplate(text: string, module: HtmlModule): string {
    const { template } = this.options;
    if (!template) return text;
    const info = module.buildInfo!;
    const toProblem = (problem: string | Error) =>
      toError(htmlTemplateProblem(typeof problem === "string" ? problem : problem.message), { module });
    const context: HtmlTemplateContext = {
      module,
      resource: module.resource,
      addDependency: (file) => void info.fileDependencies!.add(file),
      addContextDependency: (folder) => void (info.contextDependencies ??= new Set()).add(folder),
      addMissingDependency: (file) => void (info.missingDependencies ??= new Set()).add(file),
      addBuildDependency: (file) => void (info.buildDependencies ??= new Set()).add(file),
      emitWarning: (warning) => module.addWarning(toProblem(warning)),
      emitError: (error) => module.addError(toProblem(error)),
    };
    const result: unknown = template(text, context);
    if (typeof result !== "string")
      throw toProblem(`it must return a string, but returned ${typeof result}.`);
    return result;
  }
}

/** Pages are written in UTF-8, so one that declares another encoding has its declaration changed too. */
function decodePage(module: HtmlModule, source: string | Buffer): string {
  if (typeof source === "string" || isUtf8(source)) return toText(module, source);
  const declared = DECLARED_CHARSET.exec(source.toString("latin1", 0, 1024))?.[2];
  const text = (declared && decodeAs(declared, source)) ?? toText(module, source);
  return text.replace(DECLARED_CHARSET, "$1utf-8");
}

/** Undefined for an encoding that Node does not know. */
function decodeAs(encoding: string, bytes: Buffer): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function reportParseErrors(module: HtmlModule, { errors, text }: HtmlDocument): void {
  const lines = new LineIndex(text);
  for (const { code, range } of errors) {
    const problem = toError(htmlParseError(code), { module, loc: lines.locate(range) });
    if (/^eof-(?:in-(?:tag|comment|doctype)|before-tag-name)$/.test(code)) module.addError(problem);
    else module.addWarning(problem);
  }
}
