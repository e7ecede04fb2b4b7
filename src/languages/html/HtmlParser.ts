import type { HtmlParserOptions, HtmlTemplateContext } from "../../config/types";
import { htmlParseError, htmlTemplateProblem } from "../../diagnostics/catalogue/html";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import { StaticExportsDependency } from "../../graph/StaticExportsDependency";
import { toText } from "../../make/build-normal-module";
import { Parser, type ParserState } from "../Parser";
import { PageAnalyzer } from "./analyze/PageAnalyzer";
import { SourceTable } from "./analyze/sources";
import { decodeLegacy, hasByteOrderMark, legacyEncodingOf } from "./encoding";
import { HtmlDocument } from "./HtmlDocument";
import type { HtmlModule } from "./HtmlModule";

export class HtmlParser extends Parser {
  private readonly sources: SourceTable;

  constructor(readonly options: HtmlParserOptions = {}) {
    super();
    this.sources = new SourceTable(options.sources);
  }

  parse(source: string | Buffer, state: ParserState): ParserState {
    const module = state.module as HtmlModule;
    const encoding = legacyEncodingOf(source);
    const decoded = encoding && decodeLegacy(source, encoding);
    const text = this.applyTemplate(decoded ?? toText(module, source), module);
    // Errors quote the module's source, and their positions count in this text.
    module._source = module.createSource(state.options.context, text);
    const document = new HtmlDocument(text, this.options.as);
    if (this.options.parseErrors) reportParseErrors(module, document);
    const htmlFacts = new PageAnalyzer(module, document, this.sources, this.options, state.options).analyze();
    Object.assign(module.buildInfo!, {
      strict: true,
      htmlFacts,
      encoding,
      hasByteOrderMark: hasByteOrderMark(source),
    });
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

function reportParseErrors(module: HtmlModule, { errors, text }: HtmlDocument): void {
  const lines = new LineIndex(text);
  for (const { code, range } of errors) {
    const problem = toError(htmlParseError(code), { module, loc: lines.locate(range) });
    if (/^eof-(?:in-(?:tag|comment|doctype)|before-tag-name)$/.test(code)) module.addError(problem);
    else module.addWarning(problem);
  }
}
