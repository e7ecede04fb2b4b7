import type { Compilation } from "../compiler/Compilation";
import type { OpenRecord } from "../support/foreign";
import { isGroup } from "./json/groups";
import type { NormalizedStatsOptions } from "./options";
import { assetInfoLayout, assetLayout } from "./text/assets";
import { chunkGroupLayout, chunkLayout } from "./text/chunks";
import { compilationLayout } from "./text/compilation";
import { type Layout, type PrinterContext, createFormatters, printGroup } from "./text/layout";
import { moduleLayout } from "./text/modules";
import { problemLayout } from "./text/problems";
import { ITEM_KINDS, TypeHooks, kindOf } from "./TypeHooks";

const LAYOUTS: Record<string, Layout<never> | undefined> = {
  compilation: compilationLayout,
  asset: assetLayout,
  info: assetInfoLayout,
  chunk: chunkLayout,
  chunkGroup: chunkGroupLayout,
  module: moduleLayout,
  error: problemLayout,
  warning: problemLayout,
  hint: problemLayout,
};

/** Turns the data of a StatsFactory into text. Plugins may print any part, or any member of one, themselves. */
export class StatsPrinter {
  readonly hooks = Object.freeze({
    print: new TypeHooks(["object", "context"]),
    sortElements: new TypeHooks(["elements", "context"]),
    printElements: new TypeHooks(["printedElements", "context"]),
    sortItems: new TypeHooks(["items", "context"]),
    getItemName: new TypeHooks(["item", "context"]),
    printItems: new TypeHooks(["printedItems", "context"]),
    result: new TypeHooks(["result", "context"], "waterfall"),
  });
  private readonly baseContext: OpenRecord;

  constructor(options: NormalizedStatsOptions) {
    this.baseContext = { ...createFormatters(options), options, printer: this };
  }

  print(type: string, value: unknown, outer: OpenRecord = {}): string | undefined {
    const context = { ...this.baseContext, ...outer, type } as PrinterContext;
    return this.printWithHooks(value, context, () => this.printStructure(value, context));
  }

  /** Prints a list by its items, and an object by its layout. */
  printStructure(value: unknown, context: PrinterContext): string | undefined {
    return Array.isArray(value)
      ? this.printList(value, context)
      : this.printObject(value as OpenRecord, context);
  }

  private printWithHooks(value: unknown, context: PrinterContext, printOwn: () => string | undefined) {
    const text: string | undefined = this.hooks.print.ask(context.type, value, context) ?? printOwn();
    return text === undefined ? undefined : this.hooks.result.refine(context.type, text, context);
  }

  private printList(list: unknown[], context: PrinterContext): string {
    const { type } = context;
    const items = [...list];
    this.hooks.sortItems.ask(type, items, context);
    const printed = items.map((item) => {
      if (isGroup(item)) return printGroup(item, (children) => this.printList(children, context));
      const kind = this.hooks.getItemName.ask(`${type}[]`, item, context) ?? ITEM_KINDS[kindOf(type)];
      return this.print(kind ? `${type}[].${kind}` : `${type}[]`, item, context) ?? "";
    });
    const separator = context.itemSeparator ?? "\n";
    return (
      this.hooks.printItems.ask(type, printed, context) ??
      [...new Set(printed)].filter(Boolean).join(separator)
    );
  }

  private printObject(object: OpenRecord, context: PrinterContext): string | undefined {
    const { type } = context;
    const layout = LAYOUTS[kindOf(type)];
    if (!layout || typeof object !== "object" || object === null) return undefined;
    context[kindOf(type)] = object;
    context.itemSeparator = undefined;
    const elements = [...new Set([...Object.keys(layout.elements), ...Object.keys(object)])];
    this.hooks.sortElements.ask(type, elements, context);
    const printed = elements.map((element) => {
      if (!element.endsWith("!") && object[element] === undefined) return { element, content: undefined };
      const inner = { ...context, type: `${type}.${element}` };
      const printOwn = () =>
        (Object.hasOwn(layout.elements, element) && layout.elements[element](object as never, inner)) ||
        undefined;
      return { element, content: this.printWithHooks(object[element], inner, printOwn) };
    });
    const contents = printed.flatMap(({ content }) => content || []);
    return this.hooks.printElements.ask(type, printed, context) ?? joinElements(contents, layout.separator);
  }
}

/** An element that starts with a line break needs no separator before it. */
function joinElements(contents: string[], separator: string): string {
  const needsSeparator = (content: string) => separator.includes("\n") || !content.startsWith("\n");
  const joined = contents.map(
    (content, index) => (index > 0 && needsSeparator(content) ? separator : "") + content,
  );
  return joined.join("").replace(/^\n+/, "");
}

export function createStatsPrinter(compilation: Compilation, options: NormalizedStatsOptions): StatsPrinter {
  const printer = new StatsPrinter(options);
  compilation.hooks.statsPrinter.call(printer, options);
  return printer;
}
