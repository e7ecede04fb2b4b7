/** The module type asset/webmanifest: a web app manifest, whose icons and screenshots are bundled with it. */
import { RawSource, type Source } from "webpack-sources";
import type { NormalModule } from "../../make/NormalModule";
import { getUndoPath } from "../../support/paths";
import type { ParserState } from "../Parser";
import { type AssetFile, type NamingContext, describeAssetFile } from "./asset-file";
import { AssetGenerator } from "./AssetGenerator";
import { AssetParser } from "./AssetParser";
import { EmbeddedUrlDependency, PUBLIC_PATH, isRemoteUrl, requestOfUrl, urlOfAsset } from "./embedded-urls";

const SOURCE_PROPERTY = /("src"\s*:\s*)("(?:[^"\\]|\\.)*")/g;
const IMAGE_LISTS = new Set(["icons", "screenshots"]);

class ManifestImageDependency extends EmbeddedUrlDependency {
  constructor(readonly url: string) {
    super(requestOfUrl(url));
  }

  override get type(): string {
    return "web manifest image";
  }
}

export class WebManifestParser extends AssetParser {
  constructor() {
    super(false);
  }

  override parse(source: string | Buffer, state: ParserState): ParserState {
    for (const url of findImageUrls(source.toString())) {
      if (isRemoteUrl(url) || /^(?:data:|#|$)/i.test(url)) continue;
      state.module.addDependency(new ManifestImageDependency(url));
    }
    return super.parse(source, state);
  }
}

/** A manifest that is not JSON has none, and is emitted as it is. */
function findImageUrls(text: string): Set<string> {
  const urls = new Set<string>();
  try {
    JSON.parse(text.trim(), (key, value: unknown) => {
      if (!IMAGE_LISTS.has(key) || !Array.isArray(value)) return value;
      for (const image of value) if (typeof image?.src === "string") urls.add(image.src);
      return value;
    });
  } catch {
    urls.clear();
  }
  return urls;
}

export class WebManifestGenerator extends AssetGenerator {
  /** The name's hash covers the names of the images. */
  override describeFile(module: NormalModule, context: NamingContext): AssetFile {
    return describeAssetFile(module, this.options, context, new RawSource(withImageUrls(module, context)));
  }

  protected override contentOf(module: NormalModule, context: NamingContext): Source {
    const { compilation, outputOptions } = context.runtimeTemplate;
    const configured = compilation.getPath(outputOptions.publicPath, { hash: "" });
    // The URLs in a manifest are relative to the manifest, not to the page.
    const isAbsolute = /^(?:\/|[a-z][\w+.-]*:)/i.test(configured) && configured === outputOptions.publicPath;
    const { filename } = this.describeFile(module, context);
    const publicPath = isAbsolute ? configured : getUndoPath(filename, outputOptions.path);
    return new RawSource(withImageUrls(module, context).replaceAll(PUBLIC_PATH, () => publicPath));
  }
}

function withImageUrls(module: NormalModule, context: NamingContext): string {
  const text = module.originalSource()?.source().toString() ?? "";
  const images = module.dependencies.filter((dependency) => dependency instanceof ManifestImageDependency);
  if (images.length === 0) return text;
  return text.replace(SOURCE_PROPERTY, (property, key: string, literal: string) => {
    const image = images.find(({ url }) => url === JSON.parse(literal));
    if (!image) return property;
    return key + JSON.stringify(urlOfAsset(context.chunkGraph.moduleGraph.getModule(image), context));
  });
}
