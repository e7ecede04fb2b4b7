import { RawSource, type Source } from "webpack-sources";
import type { HtmlGeneratorOptions } from "../../config/types";
import { JAVASCRIPT_SOURCE_TYPES } from "../../graph/Module";
import { renderTemplate } from "../../render/runtime/templates";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import type { Hash } from "../../support/hash";
import { stringLiteral } from "../../support/quote";
import { hashOfSource } from "../../support/source-hash";
import { PUBLIC_PATH, urlHintStatements } from "../asset/embedded-urls";
import { type GenerateContext, Generator, type GeneratorHashContext } from "../Generator";
import { valueSource } from "../value-source";
import type { HtmlFacts, HtmlModule } from "./HtmlModule";
import { PageLinker, type Part } from "./PageLinker";
import { pagePlanOf } from "./pages/PagePlan";

const PAGE_ONLY: ReadonlySet<string> = new Set(["html"]);
const PAGE_AND_SCRIPT: ReadonlySet<string> = new Set(["javascript", "html"]);

/** Scripts get an HTML module as a string. The file of a page is written by pages/emit-pages.ts. */
export class HtmlGenerator extends Generator {
  constructor(readonly options: HtmlGeneratorOptions = {}) {
    super();
  }

  getTypes(module: HtmlModule): ReadonlySet<string> {
    if (module.isGenerated) return PAGE_ONLY;
    return module.isPage ? PAGE_AND_SCRIPT : JAVASCRIPT_SOURCE_TYPES;
  }

  getSize(module: HtmlModule): number {
    return module.originalSource()?.size() ?? 0;
  }

  override getConcatenationBailoutReason(module: HtmlModule): string | undefined {
    return module.hot ? "HTML module needs its own module scope for HMR" : undefined;
  }

  generate(module: HtmlModule, context: GenerateContext): Source {
    const linker = new PageLinker(module, context);
    const parts = linker.partsOf();
    if (context.type === "html")
      return new RawSource(parts.filter((part) => typeof part === "string").join(""));
    const expressions = new TextExpressions(module, context);
    const value = valueSource(module, context, expressions.of(parts));
    // An entry page has its hints as tags.
    const statements = module.isEntryPage ? [] : urlHintStatements(module, context);
    if (module.hot) statements.push(acceptUpdates(module, context, linker, expressions));
    return statements.length === 0 ? value : new RawSource([value.source(), ...statements].join("\n"));
  }

  override generateError(error: Error, module: HtmlModule, context: GenerateContext): Source {
    if (context.type === "html") return this.generate(module, context);
    const message = error.message.replaceAll(context.runtimeTemplate.compilation.options.context, ".");
    return new RawSource(`throw new Error(${stringLiteral(message)});`);
  }

  /** The generated code does not show a change to a tag that is written after hashing. */
  override updateHash(hash: Hash, { module }: GeneratorHashContext): void {
    module.originalSource()?.updateHash(hash);
  }
}

function acceptUpdates(
  module: HtmlModule,
  context: GenerateContext,
  linker: PageLinker,
  expressions: TextExpressions,
): string {
  const { facts } = module;
  const patched = module.isPage && facts;
  const inputs = patched
    ? {
        isPage: true,
        head: expressions.of(linker.partsOf(facts.head)),
        body: expressions.of(linker.partsOf(facts.body)),
        title: facts.title,
        globalScripts: hashGlobalScripts(facts, context),
        runsScripts: module.isEntryPage && facts.entryTags.some(({ dependency }) => !dependency.isStylesheet),
      }
    : { isPage: false };
  return renderTemplate("html/accept-update", inputs, context.runtimeTemplate.outputOptions.environment);
}

/** These scripts are outside the runtime, so only the page can tell that one has changed. */
function hashGlobalScripts({ entryTags }: HtmlFacts, { runtimeTemplate }: GenerateContext): string {
  const plan = pagePlanOf(runtimeTemplate.compilation);
  const sources = entryTags.flatMap(
    ({ dependency }) => plan.globalScriptOf(dependency)?.originalSource() ?? [],
  );
  return sources.map(hashOfSource).join();
}

/** Writes parts as JavaScript. Those that wait for hashes are read from a table in the runtime. */
class TextExpressions {
  private readonly lateParts: Part[] = [];
  /** Undefined if it is one of the parts that wait. */
  private readonly publicPath?: string;

  constructor(
    private readonly module: HtmlModule,
    private readonly context: GenerateContext,
  ) {
    const { publicPath } = context.runtimeTemplate.outputOptions;
    if (typeof publicPath === "function" || publicPath.includes("[") || module.isEntryPage) return;
    this.publicPath = publicPath === "auto" ? "" : publicPath;
  }

  of(parts: Part[]): string {
    const terms: string[] = [];
    let text = "";
    const endText = () => {
      if (text || terms.length === 0) terms.push(stringLiteral(text));
      text = "";
    };
    for (const part of parts.flatMap((each) => this.withPublicPath(each))) {
      if (typeof part === "string") {
        text += part;
        continue;
      }
      endText();
      terms.push(this.lateTerm(part));
    }
    endText();
    return terms.join(" + ");
  }

  private withPublicPath(part: Part): Part[] {
    if (typeof part !== "string") return [part];
    const publicPath: Part = this.publicPath ?? (() => PUBLIC_PATH);
    return part.split(PUBLIC_PATH).flatMap((text, index) => (index === 0 ? [text] : [publicPath, text]));
  }

  private lateTerm(part: Part): string {
    const { runtimeTemplate, runtimeRequirements } = this.context;
    const key = pagePlanOf(runtimeTemplate.compilation).keepLateParts(this.module, this.lateParts);
    runtimeRequirements.add(RuntimeGlobals.htmlParts);
    return `${RuntimeGlobals.htmlParts}[${stringLiteral(key)}][${this.lateParts.push(part) - 1}]`;
  }
}
