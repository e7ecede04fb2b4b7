// `webpackPrefetch` and `webpackPreload` in `new URL()`: a <link> is added as soon as the module runs.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { InitFragment } from "../../../InitFragment";
import type { RenderContext } from "../../generate/RenderContext";

export interface UrlHint {
  rel: "prefetch" | "preload";
  fetchPriority?: string;
}

const DESTINATIONS: [string, RegExp][] = [
  ["image", /\.(png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i],
  ["font", /\.(woff2?|ttf|otf|eot)$/i],
  ["style", /\.css$/i],
  ["script", /\.[cm]?js$/i],
  ["track", /\.vtt$/i],
];

export function destinationOf(request: string): string {
  const path = request.replace(/[?#].*/s, "");
  return DESTINATIONS.find(([, ending]) => ending.test(path))?.[0] ?? "fetch";
}

export function addUrlHint(
  { rel, fetchPriority }: UrlHint,
  url: string,
  destination: string,
  context: RenderContext,
): void {
  const operands = [rel, destination, fetchPriority].flatMap((text) => (text ? JSON.stringify(text) : []));
  const statement = `${RuntimeGlobals.hintUrl}(${url}, ${operands.join(", ")});\n`;
  context.runtimeRequirements.add(RuntimeGlobals.hintUrl);
  context.initFragments.push(
    new InitFragment(statement, InitFragment.STAGE_ASYNC_HARMONY_IMPORTS, 0, statement),
  );
}
