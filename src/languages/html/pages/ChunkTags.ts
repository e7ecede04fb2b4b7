/** Writes the `<script>` and `<link>` tags that load the chunks of one HTML module. */
import type { Chunk } from "../../../graph/Chunk";
import type { Entrypoint } from "../../../graph/Entrypoint";
import { PUBLIC_PATH } from "../../asset/embedded-urls";
import type { EntryTag, HtmlModule } from "../HtmlModule";
import type { Destination } from "../PageLinker";
import { type Attributes, writeStartTag, writeTag } from "../tags";
import { inRunOrder, isScript } from "./PageEntries";
import { SCRIPT_FILE, withAncestors } from "./PagePlan";

const STYLESHEET_FILE = /\.css(?:[?#]|$)/i;

/** What the tags of an entry's other chunks take over from the tag that the user wrote. */
const SHARED_ATTRIBUTES = ["nonce", "crossorigin", "referrerpolicy"];
const SHARED_BY_SCRIPTS = [
  "type",
  "charset",
  "async",
  "defer",
  "nomodule",
  "fetchpriority",
  ...SHARED_ATTRIBUTES,
];
const SHARED_BY_LINKS = ["rel", "as", "media", "title", "disabled", "fetchpriority", ...SHARED_ATTRIBUTES];

export function urlOfFile(file: string): string {
  return PUBLIC_PATH + file.replace(/(?<![?#].*)[% ]/g, encodeURIComponent);
}

export class ChunkTags {
  private readonly replacements = new Map<EntryTag, string>();
  /** The files that already have a tag. */
  private readonly loaded = new Set<string>();
  private readonly headStyles: string[] = [];
  private readonly headScripts: string[] = [];
  private readonly bodyScripts: string[] = [];
  private readonly output;
  private readonly inject;

  constructor(
    private readonly module: HtmlModule,
    private readonly destination: Destination,
  ) {
    const { plan } = destination;
    const page = plan.pages.get(module);
    this.output = plan.compilation.outputOptions;
    this.inject = page?.options.inject;
    const own = page && destination.page ? plan.ownEntrypointOf(page) : undefined;
    if (own && module.isGenerated) this.addOwnEntry(own, page!.options.scriptLoading === "blocking");
    for (const tag of inRunOrder(module.facts!.entryTags, this.output.module)) {
      this.replacements.set(tag, this.replace(tag, plan.entrypointOf(tag.dependency)));
    }
    // A page without scripts needs the one for hot updates all the same.
    if (own && !module.isGenerated) {
      this.headScripts.push(
        ...this.newFiles(own, SCRIPT_FILE).map((file) => this.script(file, { defer: true })),
      );
    }
  }

  replacementOf(tag: EntryTag): string {
    return this.replacements.get(tag)!;
  }

  forHead(): string {
    // A blocking script must follow the stylesheets. A deferred one waits for them wherever it stands.
    const scriptsWait = this.headScripts.every((tag) => / (?:defer|type="module")/.test(tag));
    return (scriptsWait ? [this.headScripts, this.headStyles] : [this.headStyles, this.headScripts])
      .flat()
      .join("");
  }

  forBody(): string {
    return this.bodyScripts.join("");
  }

  private addOwnEntry(entrypoint: Entrypoint, isBlocking: boolean): void {
    const inject = this.inject ?? (this.output.module ? "head" : "body");
    const [ownScript] = this.filesOf([entrypoint.getEntrypointChunk()], SCRIPT_FILE);
    const styles = this.newFiles(entrypoint, STYLESHEET_FILE);
    // The runtime alone has nothing to run in an entry that is only stylesheets.
    const scripts = ownScript ? this.newFiles(entrypoint, SCRIPT_FILE) : [];
    const tags = scripts
      .filter((file) => inject !== false || file === ownScript)
      .map((file) => this.script(file, { defer: !isBlocking && !this.output.module }));
    (inject === "head" ? this.headScripts : this.bodyScripts).push(...tags);
    if (inject !== false || !ownScript) this.headStyles.push(...styles.map((file) => this.link(file, {})));
  }

  private replace(tag: EntryTag, entrypoint: Entrypoint | undefined): string {
    if (!entrypoint) return this.ownTag(tag, tag.attributes);
    if (isScript(tag)) return this.replaceScript(tag, entrypoint);
    const kind = tag.dependency.isStylesheet ? STYLESHEET_FILE : SCRIPT_FILE;
    const files = this.filesOf(entrypoint.chunks, kind);
    // With style-loader, a stylesheet is a script.
    if (files.length === 0 && tag.dependency.naming.type === "stylesheet") {
      return this.newFiles(entrypoint, SCRIPT_FILE)
        .map((file) => this.script(file, {}))
        .join("");
    }
    const shared = tag.name === "link" ? pick(tag.attributes, SHARED_BY_LINKS) : {};
    const others = this.inject === false ? [] : files.slice(0, -1).map((file) => this.link(file, shared));
    return others.join("") + this.ownTag(tag, this.withFile(tag, tag.attributes, files.at(-1)));
  }

  private replaceScript(tag: EntryTag, entrypoint: Entrypoint): string {
    const [ownFile] = this.filesOf([entrypoint.getEntrypointChunk()], SCRIPT_FILE);
    if (this.destination.plan.globalScriptOf(tag.dependency)) {
      return this.ownTag(tag, this.withFile(tag, { ...tag.attributes, lang: undefined }, ownFile));
    }
    const attributes = tag.name === "script" ? this.forOutputFormat(tag.attributes) : tag.attributes;
    const isCertain = tag.timing !== "never";
    const scripts = this.newFiles(entrypoint, SCRIPT_FILE, isCertain)
      .filter((file) => file !== ownFile)
      .map((file) => this.script(file, tag.name === "script" ? pick(attributes, SHARED_BY_SCRIPTS) : {}));
    const styles = this.newFiles(entrypoint, STYLESHEET_FILE, !tag.isInert).map((file) =>
      this.link(file, pick(attributes, SHARED_ATTRIBUTES)),
    );
    const own = this.ownTag(tag, this.withFile(tag, attributes, ownFile));
    if (this.inject === false) return own;
    if (tag.isInert) return [...styles, ...scripts, own].join("");
    this.headStyles.push(...styles);
    if (this.inject !== "head") return scripts.join("") + own;
    this.headScripts.push(...scripts);
    return own;
  }

  /** A bundle that is no ES module loads as a classic script. `defer` keeps the timing of `type="module"`. */
  private forOutputFormat(attributes: Attributes): Attributes {
    const { lang: _lang, ...kept } = attributes;
    const isModule = String(kept.type).trim().toLowerCase() === "module";
    if (this.output.module || this.output.scriptType === "module") {
      return "type" in kept ? { ...kept, type: "module" } : { type: "module", ...kept };
    }
    // A module is always read as UTF-8, but a classic script in the page's encoding.
    if (isModule)
      return { charset: "utf-8", ...kept, type: undefined, nomodule: undefined, defer: !kept.async };
    return kept;
  }

  /** An `integrity` that the user wrote is that of the source, not of the bundle. */
  private withFile(tag: EntryTag, attributes: Attributes, file: string | undefined): Attributes {
    if (!file) return attributes;
    const isRecoded =
      tag.name === "script" && this.module.buildInfo!.encoding && attributes.type !== "module";
    const charset = isRecoded ? "utf-8" : attributes.charset;
    const loadsNow =
      tag.name === "script" || (tag.name === "link" && tag.dependency.naming.type !== "prefetch");
    const crossorigin = attributes.crossorigin ?? (loadsNow && this.output.crossOriginLoading);
    return { ...attributes, [tag.urlAttribute]: urlOfFile(file), integrity: undefined, charset, crossorigin };
  }

  private ownTag({ name, isSelfClosing }: EntryTag, attributes: Attributes): string {
    return writeStartTag(name, attributes) + (isSelfClosing ? `</${name}>` : "");
  }

  private script(file: string, given: Attributes): string {
    const { module, scriptType, crossOriginLoading } = this.output;
    const { nonce, crossorigin = crossOriginLoading, ...others } = given;
    const type = (module || scriptType === "module") && "module";
    return writeTag({ tag: "script", attrs: { type, ...others, src: urlOfFile(file), nonce, crossorigin } });
  }

  private link(file: string, { rel = "stylesheet", ...given }: Attributes): string {
    const crossorigin = given.crossorigin ?? (rel !== "prefetch" && this.output.crossOriginLoading);
    return writeTag({ tag: "link", attrs: { rel, href: urlOfFile(file), ...given, crossorigin } });
  }

  /** The files that the entry point needs and that have no tag yet. A tag that may never load counts for no other. */
  private newFiles(entrypoint: Entrypoint, kind: RegExp, isCertain = true): string[] {
    const chunks = [...withAncestors(entrypoint)].flatMap((each) => each.chunks);
    const files = this.filesOf(chunks, kind).filter((file) => !this.loaded.has(file));
    if (isCertain) for (const file of files) this.loaded.add(file);
    return files;
  }

  private filesOf(chunks: Chunk[], kind: RegExp): string[] {
    return [...new Set(chunks.flatMap((chunk) => this.destination.filesOf(chunk)))].filter((file) =>
      kind.test(file),
    );
  }
}

function pick(attributes: Attributes, names: string[]): Attributes {
  return Object.fromEntries(
    Object.entries(attributes).filter(([name, value]) => names.includes(name) && value),
  );
}
