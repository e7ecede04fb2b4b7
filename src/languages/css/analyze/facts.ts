/** What analysis finds in a stylesheet: plain data that depends on its text and the settings alone. */
import type { Range } from "../../../diagnostics/location";
import type { UrlHint } from "../../url-hints";

export interface CssSettings {
  /** How names without `:local` or `:global` are taken. "none" is a stylesheet that is no CSS module. */
  scope: "none" | "local" | "global";
  imports: boolean;
  urls: boolean;
  customMedia: boolean;
  customSelectors: boolean;
  /** The text is declarations, as in a `style` attribute. */
  isBlockContents: boolean;
  /** `parseErrors`. */
  reportsErrors: boolean;
  /** Every selector must hold a local name. */
  pure: boolean;
  /** The kinds of names, besides classes and ids, that a CSS module keeps to itself. */
  renames: NameKind[];
}

export type NameKind = "animation" | "container" | "customIdents" | "dashedIdents" | "function" | "grid";

/** Text, or something that becomes text when the graph is known. Numbers are indices into `requests`. */
export type Piece =
  | string
  | { local: string }
  | { url: number }
  /** A name that another stylesheet exports, or this one if there is no `from`. */
  | { exported: string; from?: number; range: Range };

/** What follows the URL of an `@import`. An empty `layer` is an anonymous one. */
export interface Condition {
  layer?: string;
  supports?: string;
  media?: string;
}

export interface CssRequest {
  kind: "import" | "url" | "names";
  request: string;
  range: Range;
  condition?: Condition;
  /** The first source of a `@font-face`, which `fontPreload` is for. */
  isMainFont?: boolean;
  /** What the magic comments of a `url()` ask for. */
  hint?: UrlHint;
  /** A malformed `url()` is bundled if it names a file, and otherwise stays as this text, without an error. */
  ifMissing?: string;
}

export interface CssExport {
  name: string;
  value: Piece[];
  composes: Piece[];
}

export interface CssProblem {
  kind: "late-import" | "invalid-import" | "impure-selector" | "misplaced-composes" | "invalid-comment";
  range: Range;
}

export interface CssSyntaxProblem {
  reason: string;
  offset: number;
  /** Whether the file ends in the middle of something. */
  isAtEnd: boolean;
}

export interface CssFacts {
  edits: [start: number, end: number, replacement: Piece[]][];
  requests: CssRequest[];
  /** Imports that are left to the browser. */
  externalImports: { url: string; condition: Condition }[];
  /** The `@layer a, b;` statements that stand before an `@import`, and so must precede what it brings. */
  layerOrder: string;
  exports: CssExport[];
  problems: CssProblem[];
  declaresCharset: boolean;
  /** Closes what the text leaves open, which would swallow the next stylesheet. Edits may reach into it. */
  ending: string;
  syntaxErrors: CssSyntaxProblem[];
}
