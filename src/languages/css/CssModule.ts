import type { CreateData } from "../../make/factory-data";
import { NormalModule } from "../../make/NormalModule";
import type { RequestShortener } from "../../support/paths";
import type { Condition, CssExport, CssFacts } from "./analyze/facts";

export type ExportType = "link" | "style" | "text" | "css-style-sheet";

/** What an `@import` hands down to the stylesheet that it names. */
export interface Inheritance {
  exportType: ExportType;
  /** Outermost first. */
  conditions: Condition[];
  /** The stylesheets whose imports added those conditions. */
  importers: string[];
}

const exportTables = new WeakMap<CssFacts, Map<string, CssExport>>();

/** A stylesheet. One file is several modules when it is imported under different conditions or export types. */
export class CssModule extends NormalModule {
  readonly inherited: Inheritance;
  private readonly variant: string;

  constructor(data: CreateData, inherited?: Inheritance) {
    super(data);
    const optionsOf = (tool: object) => (tool as { options?: { exportType?: ExportType } }).options;
    const exportType = optionsOf(data.parser)?.exportType ?? optionsOf(data.generator)?.exportType ?? "link";
    this.inherited = inherited ?? { exportType, conditions: [], importers: [] };
    const { conditions } = this.inherited;
    this.variant =
      (this.exportType === "link" ? "" : `|${this.exportType}`) +
      (conditions.length === 0 ? "" : `|${JSON.stringify(conditions)}`);
  }

  get exportType(): ExportType {
    return this.inherited.exportType;
  }

  /** The `<style>` of a page is a data URL, which changes with every edit, so its place in the page names it. */
  get nameForLocals(): string {
    return this.resource.startsWith("data:") && !this.matchResource ? this.userRequest : this.getResource();
  }

  /** Undefined after a failed build, and for a file that `module.noParse` matches. */
  get facts(): CssFacts | undefined {
    return this.buildInfo?.cssFacts;
  }

  findExport(name: string): CssExport | undefined {
    const { facts } = this;
    if (!facts) return undefined;
    if (!exportTables.has(facts)) {
      exportTables.set(facts, new Map(facts.exports.map((item) => [item.name, item])));
    }
    return exportTables.get(facts)!.get(name);
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return `css ${super.readableIdentifier(requestShortener)}`;
  }

  override identifier(): string {
    return super.identifier() + this.variant;
  }
}
