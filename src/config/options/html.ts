/** The options of HTML pages and of resource hints. */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { Entrypoint } from "../../graph/Entrypoint";
import type { Module } from "../../graph/Module";
import {
  type Infer,
  anything,
  array,
  boolean,
  defaultItems,
  fn,
  literal,
  nonEmptyString,
  object,
  off,
  oneOrMany,
  record,
  regexp,
  string,
  union,
} from "../schema";
import { condition } from "./rules";

const corsMode = literal("anonymous", "use-credentials");

export const urlHintRule = object({
  /** The requests that the rule is for. */
  test: condition,
  /** Limits the rule to these requests. */
  include: condition,
  /** The requests that the rule skips. */
  exclude: condition,
  /** Has the browser fetch the file when it is idle. */
  prefetch: boolean,
  /** Has the browser fetch the file at once. */
  preload: boolean,
  /** What the file is used as, such as "font". By default its extension decides. */
  as: string,
  /** The file's media type. */
  type: string,
  /** A media query that must match for the file to be fetched. */
  media: string,
  /** How urgent the request is. */
  fetchPriority: literal("low", "high", "auto", false),
});

export const urlHints = array(urlHintRule);

export const resourceHint = object(
  {
    /** The kind of link. */
    rel: literal("preload", "prefetch", "modulepreload", "preconnect", "dns-prefetch"),
    /** A URL, which is used as it is. */
    href: string,
    /** The name of a chunk whose script is linked. */
    chunk: string,
    /** The name of an entry whose scripts are all linked. */
    entry: string,
    /** What the file is used as. For a chunk or an entry it is "script". */
    as: string,
    /** The file's media type. */
    type: string,
    /** A media query that must match for the file to be fetched. */
    media: string,
    /** Fetches the file with CORS. `true` is "anonymous". */
    crossorigin: union(boolean, corsMode),
    /** `false` leaves this link out of `output.html.integrity`. */
    integrity: boolean,
    /** How urgent the request is. */
    fetchPriority: literal("low", "high", "auto"),
  },
  ["rel"],
);

export type ResourceHint = Infer<typeof resourceHint> & {
  /** The chunks that need the file. */
  hostChunks?: string[];
};

export interface ResourceHintContext {
  entryName: string;
  entrypoint: Entrypoint;
  /** Whether the hints go into a page, or into the stats and the manifest. */
  hostType: "html" | "js";
  compilation: Compilation;
  defaultHints: (ResourceHint & { hostChunks: string[] })[];
}

const initialHints = union(
  boolean,
  literal("none", "prefetch", "preload"),
  array(resourceHint),
  fn<(context: ResourceHintContext) => ResourceHint[]>(),
);

export const resourceHintOptions = object({
  /** Links to the chunks that an entry starts with. "none" turns off the hints for URLs too. */
  initial: initialHints,
  /** Rules that give files preload or prefetch links, in JavaScript, CSS and HTML alike. */
  urlHints,
  /** Links to the origin of `output.publicPath`, if it has one. */
  preconnect: boolean,
  /** Adds a script that does the work of `modulepreload` links in browsers that lack them. */
  modulePreloadPolyfill: boolean,
  /** The name of a JSON file that lists the hints of each entry, for a server that writes the HTML. */
  manifest: nonEmptyString,
  /** Does not prefetch a chunk that the page already has a link to. */
  dedupe: boolean,
});

export const resourceHints = union(initialHints, resourceHintOptions);

const icon = union(
  nonEmptyString,
  object(
    {
      /** The icon's file. */
      href: nonEmptyString,
      /** Its media type. By default its extension decides. */
      type: string,
      /** Its sizes, such as "180x180". */
      sizes: string,
      /** A media query that selects it. */
      media: string,
      /** The colour of a `mask-icon`. */
      color: string,
      /** Fetches it with CORS. */
      crossorigin: corsMode,
    },
    ["href"],
  ),
);
const favicon = union(boolean, nonEmptyString, record(oneOrMany(icon)));
const manifest = union(off, nonEmptyString, record(anything));

export const pageOptions = object({
  /** The title of a page that has none. */
  title: string,
  /** The content of `<meta>` tags by name, where the page lacks them. */
  meta: record(string),
  /** The `<base>` of a page that has none. */
  base: union(
    string,
    object(
      {
        /** The URL that others are relative to. */
        href: string,
        /** Where links open. */
        target: string,
      },
      ["href"],
    ),
  ),
  /** The icon of a generated page: a file, or files by `rel`. `true` is a plain default. */
  favicon: union(favicon, fn<(name: string) => Infer<typeof favicon>>()),
  /** The web app manifest of a generated page: a file, or its content. */
  manifest: union(manifest, fn<(name: string) => Infer<typeof manifest>>()),
  /** Where the tags of chunks go. With `false`, only the entry's own script gets one. */
  inject: literal("head", "body", false),
  /** Whether the scripts of a generated page wait until it is parsed. */
  scriptLoading: literal("auto", "defer", "blocking"),
  /** Puts code into the page in place of its files: all, one kind, or the chunks whose names match. */
  inline: union(boolean, literal("script", "style"), array(regexp)),
  /** Adds Subresource Integrity hashes, with these algorithms. `true` is SHA-384. */
  integrity: union(
    boolean,
    array(nonEmptyString),
    fn<(asset: { chunk: Chunk; filename: string }) => false | string[]>(),
  ),
  /** Adds a Content-Security-Policy that allows the site's own files and the page's inline code. */
  csp: union(
    boolean,
    object({
      /** Sources by directive, which replace those of the default policy. */
      policy: record(oneOrMany(string)),
      /** The algorithm for the hashes of inline code. */
      hashFunction: literal("sha256", "sha384", "sha512"),
      /** A nonce for scripts and styles, which the server is to replace in each response. */
      nonce: nonEmptyString,
    }),
  ),
});

export const htmlSource = object(
  {
    /** The element's name. Without it, every element is meant. */
    tag: nonEmptyString,
    /** The attribute's name. */
    attribute: nonEmptyString,
    /** What the attribute holds. `false` turns off a default. */
    type: literal(
      "src",
      "srcset",
      "css-url",
      "script",
      "script-module",
      "stylesheet",
      "stylesheet-style",
      "stylesheet-style-attribute",
      "html",
      "srcdoc",
      false,
    ),
    /** Decides for each element, given its attributes and this one's value. */
    filter: fn<(attributes: Map<string, string>, value: string) => boolean>(),
  },
  ["attribute", "type"],
);

export interface HtmlTemplateContext {
  module: Module;
  resource: string;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(file: string): void;
  addBuildDependency(file: string): void;
  emitWarning(warning: string | Error): void;
  emitError(error: string | Error): void;
}

export interface HtmlChunkNameData {
  page: string;
  name: string;
  index: number;
  type: "script" | "script-module" | "stylesheet" | "modulepreload" | "preload" | "prefetch" | "html";
}

export const htmlParser = object({
  /** The attributes whose URLs are bundled. "..." stands for the usual ones. */
  sources: union(boolean, array(union(defaultItems, htmlSource))),
  /** Turns the file's text into the HTML to parse, as a template engine does. */
  template: fn<(source: string, context: HtmlTemplateContext) => string>(),
  /** "document", or the element whose content the file is, such as "tbody". */
  as: nonEmptyString,
  /** Names the chunk of a script or stylesheet, with [page], [name], [index] and [type]. */
  chunkName: union(nonEmptyString, fn<(data: HtmlChunkNameData) => string>()),
  /** How the names of CSS modules are put into the page. */
  cssModules: object({
    /** Further attributes that hold a class or an id, and in which form. */
    attributes: record(literal("class", "id", "ids", "fragment", "url")),
  }),
  /** Reports what the HTML standard calls a parse error. */
  parseErrors: boolean,
  /** Rules that give the page's files preload or prefetch links. */
  urlHints,
});

export const htmlGenerator = object({
  /** Writes the page as a file. By default only entries are written. */
  extract: union(boolean, literal("inline")),
});
