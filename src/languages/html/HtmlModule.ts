/** An HTML file as a module, and the dependencies that its tags give it. */
import type { HtmlChunkNameData } from "../../config/types";
import type { Range } from "../../diagnostics/location";
import { Dependency, type ExportPath } from "../../graph/Dependency";
import { ModuleDependency } from "../../graph/ModuleDependency";
import type { CreateData } from "../../make/factory-data";
import { NormalModule } from "../../make/NormalModule";
import { BuildTimeDependency, EmbeddedUrlDependency } from "../asset/embedded-urls";
import type { Attributes } from "./tags";

/** Text, or something that becomes text when the module graph is known. */
export type Piece =
  | string
  | { kind: "url" | "css-url"; dependency: HtmlUrlDependency }
  | { kind: "stylesheet" | "document"; dependency: HtmlInlineDependency }
  | { kind: "page"; dependency: HtmlEntryDependency }
  /** A word that a CSS module of the page may have renamed. */
  | { kind: "class" | "id"; name: string };

/** Replaces the value of an attribute with its quotes, or the content of a `<style>`. */
export interface Rewrite {
  range: Range;
  /** The quote that the value had. Undefined for a `<style>`. */
  quote?: '"' | "'" | "";
  pieces: Piece[];
}

/** A `<script>` or `<link>` whose file becomes an entry point. */
export interface EntryTag {
  dependency: HtmlEntryDependency;
  /** The start tag, and the code of an inline script. */
  range: Range;
  name: string;
  attributes: Attributes;
  urlAttribute: string;
  isSelfClosing: boolean;
  /** When a script runs. "never" is for one that may not run at all: in a `<template>`, or with `nomodule`. */
  timing: "blocking" | "deferred" | "async" | "never";
  isInert: boolean;
}

export interface HtmlFacts {
  text: string;
  rewrites: Rewrite[];
  entryTags: EntryTag[];
  /** The stylesheets that may be CSS modules. `<style module="card">` has the name "card". */
  stylesheets: { name: string; dependency: ModuleDependency }[];
  /** Where the links to the CSS that scripts import go. */
  stylesheetPlace: number;
  head: Range;
  body: Range;
  title: string;
  /** A `<base href>` that is a relative folder, such as "app/". */
  baseFolder: string;
}

export class HtmlModule extends NormalModule {
  /** Whether this compilation writes it as a file. */
  isPage = false;
  /** Whether that is because it is an entry, or a page that another links to. */
  isEntryPage = false;

  constructor(data: CreateData) {
    super(data);
    // The page says itself which encoding it is in.
    this.binary = true;
  }

  override updateCacheModule(module: NormalModule): void {
    super.updateCacheModule(module);
    this.binary = true;
  }

  /** Undefined after a failed build, and for a file that `module.noParse` matches. */
  get facts(): HtmlFacts | undefined {
    return this.error ? undefined : this.buildInfo?.htmlFacts;
  }

  /** Whether `output.html` made it, for an entry that is a script. */
  get isGenerated(): boolean {
    return this.resource.startsWith(GENERATED_PAGE);
  }
}

export const GENERATED_PAGE = "data:text/html;generated=";

export class HtmlUrlDependency extends EmbeddedUrlDependency {
  override get type(): string {
    return "html source()";
  }
}

type InlineCategory = "html-style" | "html-module-style" | "html-style-attribute" | "html-srcdoc";

/** CSS or HTML inside the page. It is built as a module, and its result is written back in its place. */
export class HtmlInlineDependency extends BuildTimeDependency {
  protected readonly wanted: [string, string];

  constructor(
    request: string,
    private readonly inlineCategory: InlineCategory,
  ) {
    super(request);
    this.wanted = inlineCategory === "html-srcdoc" ? ["html", "html"] : ["css", "css"];
  }

  override get type(): string {
    return this.inlineCategory === "html-srcdoc" ? "html srcdoc" : "html inline style";
  }

  override get category(): string {
    return this.inlineCategory;
  }
}

/** A script, a stylesheet or another page. It is built with the page, but goes into an entry point of its own. */
export class HtmlEntryDependency extends ModuleDependency {
  constructor(
    request: string,
    readonly naming: HtmlChunkNameData,
    /** From `webpackChunkName` or the parser's `chunkName`. */
    readonly chunkName: string | undefined,
    readonly isStylesheet: boolean,
  ) {
    super(request);
  }

  override get type(): string {
    return `html ${this.naming.type}`;
  }

  override get category(): string {
    return "esm";
  }

  /** The connection is never active, which keeps the target out of the page's own chunk. */
  override getCondition(): false {
    return false;
  }

  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }
}
