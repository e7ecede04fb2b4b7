/** `output.html`: a page for each entry that is not one itself. It is an HTML module that the entry includes. */
import { join } from "node:path";
import type { Compilation } from "../../../compiler/Compilation";
import type { HtmlPageOptions } from "../../../config/types";
import { scriptLoadingOfModules } from "../../../diagnostics/catalogue/html";
import { toError } from "../../../diagnostics/WebpackError";
import { EntryDependency } from "../../../make/EntryDependency";
import { mimeTypeOfFile } from "../../asset/data-url";
import { GENERATED_PAGE, HtmlModule } from "../HtmlModule";
import { writeTag } from "../tags";

const DEFAULT_ICON = join(__dirname, "default-icon.svg");

/** Those of `output.html`, under the entry's own. Undefined if both are off. */
export function pageOptionsOf(compilation: Compilation, entryName = ""): HtmlPageOptions | undefined {
  const { html: shared } = compilation.outputOptions;
  const own = compilation.entries.get(entryName)?.options.html;
  if (!(own ?? shared)) return undefined;
  return { ...(typeof shared === "object" && shared), ...(typeof own === "object" && own) };
}

export async function addGeneratedPages(compilation: Compilation): Promise<void> {
  const { entries, moduleGraph, outputOptions } = compilation;
  const { entry } = compilation.options;
  for (const [name, { dependencies, options: entryOptions }] of entries) {
    const page = pageOptionsOf(compilation, name);
    const isPage = dependencies.some((dependency) => moduleGraph.getModule(dependency) instanceof HtmlModule);
    // Plugins add entries that are no pages, such as a federation container.
    const isConfigured = typeof entry === "function" || Object.hasOwn(entry, name) || entryOptions.html;
    if (!page || isPage || !isConfigured || entryOptions.worker || dependencies.length === 0) continue;
    if (outputOptions.module && page.scriptLoading && page.scriptLoading !== "auto") {
      compilation.warnings.push(toError(scriptLoadingOfModules(page.scriptLoading)));
    }
    const head = iconTags(name, page.favicon) + manifestTag(name, page.manifest);
    const text = `<!doctype html><html><head>${head}</head><body></body></html>`;
    const url = `${GENERATED_PAGE}${encode(name)};base64,${Buffer.from(text).toString("base64")}`;
    // The type is in the request, so that the project's own rules for .html do not apply.
    const dependency = new EntryDependency(`${encode(name)}.html.webpack[html]!=!${url}`);
    await compilation.graphBuilder.includeGeneratedPage(dependency, name);
  }
}

function encode(name: string): string {
  return encodeURIComponent(name).replaceAll("!", "%21");
}

/** A path from the configuration is no URL: a `%` in it belongs to a name. */
function urlOfPath(path: string): string {
  return path.replaceAll("%", "%25").replace(/^(?=[a-z]:[\\/])/i, "file:///");
}

function iconTags(name: string, option: HtmlPageOptions["favicon"]): string {
  const favicon = typeof option === "function" ? option(name) : option;
  if (!favicon) return "";
  const byRelation =
    typeof favicon === "object" ? favicon : { icon: favicon === true ? DEFAULT_ICON : favicon };
  const tags = Object.entries(byRelation).flatMap(([rel, icons]) =>
    [icons].flat().map((icon) => {
      const {
        href,
        type = mimeTypeOfFile(href),
        ...others
      } = typeof icon === "string" ? { href: icon, type: undefined } : icon;
      return writeTag({ tag: "link", attrs: { rel, type, ...others, href: urlOfPath(href) } });
    }),
  );
  return tags.join("");
}

function manifestTag(name: string, option: HtmlPageOptions["manifest"]): string {
  const manifest = typeof option === "function" ? option(name) : option;
  if (!manifest) return "";
  const href =
    typeof manifest === "string"
      ? urlOfPath(manifest)
      : `data:application/manifest+json;base64,${Buffer.from(JSON.stringify(manifest)).toString("base64")}`;
  return writeTag({ tag: "link", attrs: { rel: "manifest", href } });
}
