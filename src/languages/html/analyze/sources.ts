/** Which attributes hold URLs: the defaults of `module.parser.html.sources`, and how the user's list changes them. */
import type { HtmlParserOptions, HtmlSource } from "../../../config/types";
import type { HtmlElement } from "../HtmlDocument";
import { isJavascriptType, keywordsOf } from "../tags";

export type SourceType = Exclude<HtmlSource["type"], false> | "manifest" | "ms-task";
type Attributes = Map<string, string>;

interface SourceRule extends Omit<HtmlSource, "type"> {
  type: SourceType | false | ((attributes: Attributes) => SourceType | false);
}

const words = (text: string) => text.split(" ");

const URL_ATTRIBUTES = {
  src: words("audio embed img input mglyph source track video"),
  poster: ["video"],
  data: ["object"],
  classid: ["object"],
  code: ["applet"],
  object: ["applet"],
  background: words("body table td th"),
};
const SVG_REFERENCES = words(
  "cursor feimage filter font-face-uri image lineargradient mpath pattern radialgradient textpath tref use",
);
export const SVG_PAINT_ATTRIBUTES = words(
  "clip-path cursor fill filter marker marker-end marker-mid marker-start mask stroke",
);
const FILE_RELATIONS = new Set(
  words(
    "icon mask-icon apple-touch-icon apple-touch-icon-precomposed apple-touch-startup-image image_src preload prefetch",
  ),
);
const FILE_ITEM_PROPERTIES = new Set(
  words(
    "image logo screenshot thumbnailurl contenturl downloadurl duringmedia embedurl installurl layoutimage",
  ),
);
const FILE_META_NAME =
  /^(?:msapplication-(?:tileimage|config|(?:square|wide)\d+x\d+logo)|twitter:(?:image(?::src)?|player:stream)|thumbnail)$/;
const FILE_META_PROPERTY = /^(?:og:(?:image|audio|video)(?::url|:secure_url)?|vk:image)$/;

const valueOf = (attributes: Attributes, name: string) => attributes.get(name)?.trim().toLowerCase() ?? "";
const hasFileProperty = (attributes: Attributes) =>
  keywordsOf(attributes.get("itemprop")).some((property) => FILE_ITEM_PROPERTIES.has(property));

function typeOfScript(attributes: Attributes): SourceType {
  if (!isJavascriptType(attributes.get("type"))) return "src";
  return valueOf(attributes, "type") === "module" ? "script-module" : "script";
}

function typeOfLink(attributes: Attributes): SourceType | false {
  const relations = keywordsOf(attributes.get("rel"));
  if (relations.includes("stylesheet")) return "stylesheet";
  if (relations.includes("modulepreload")) return "script-module";
  if (relations.includes("manifest")) return "manifest";
  if (relations.includes("preload") || relations.includes("prefetch")) {
    if (valueOf(attributes, "as") === "script") return "script";
    if (valueOf(attributes, "as") === "style") return "stylesheet";
  }
  return (relations.some((relation) => FILE_RELATIONS.has(relation)) || hasFileProperty(attributes)) && "src";
}

function typeOfMeta(attributes: Attributes): SourceType | false {
  const name = valueOf(attributes, "name");
  if (name === "msapplication-task") return "ms-task";
  const isFile = FILE_META_NAME.test(name) || FILE_META_PROPERTY.test(valueOf(attributes, "property"));
  return (isFile || hasFileProperty(attributes)) && "src";
}

const DEFAULT_RULES: SourceRule[] = [
  ...Object.entries(URL_ATTRIBUTES).flatMap(([attribute, tags]) =>
    tags.map((tag): SourceRule => ({ tag, attribute, type: "src" })),
  ),
  ...["href", "xlink:href"].flatMap((attribute): SourceRule[] => [
    ...SVG_REFERENCES.map((tag): SourceRule => ({ tag, attribute, type: "src" })),
    { tag: "script", attribute, type: typeOfScript },
  ]),
  ...SVG_PAINT_ATTRIBUTES.map((attribute): SourceRule => ({ attribute, type: "css-url" })),
  { attribute: "style", type: "stylesheet-style-attribute" },
  { tag: "img", attribute: "srcset", type: "srcset" },
  { tag: "source", attribute: "srcset", type: "srcset" },
  { tag: "link", attribute: "imagesrcset", type: "srcset" },
  { tag: "link", attribute: "href", type: typeOfLink },
  { tag: "script", attribute: "src", type: typeOfScript },
  { tag: "meta", attribute: "content", type: typeOfMeta },
  { tag: "iframe", attribute: "srcdoc", type: "srcdoc" },
  {
    tag: "param",
    attribute: "value",
    type: (attributes) => valueOf(attributes, "valuetype") === "ref" && "src",
  },
];

export class SourceTable {
  /** By attribute. The first rule that fits wins: the user's from last to first, then the defaults. */
  private readonly rules: Map<string, SourceRule[]>;

  constructor(sources: HtmlParserOptions["sources"] = true) {
    const listed = Array.isArray(sources) ? sources : sources ? ["..." as const] : [];
    const own = listed.filter((source) => source !== "...").reverse();
    this.rules = new Map();
    for (const rule of [...own, ...(listed.includes("...") ? DEFAULT_RULES : [])]) {
      const attribute = rule.attribute.toLowerCase();
      this.rules.set(attribute, [...(this.rules.get(attribute) ?? []), rule]);
    }
  }

  typeOf({ name, attributes }: HtmlElement, attribute: string): SourceType | false {
    const rule = this.rules.get(attribute)?.find(({ tag }) => !tag || tag.toLowerCase() === name);
    if (!rule || rule.filter?.(attributes, attributes.get(attribute)!) === false) return false;
    return typeof rule.type === "function" ? rule.type(attributes) : rule.type;
  }
}
