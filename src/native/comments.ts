import type { LoaderContext } from "../make/loaders/LoaderContext";
import { LOADERS_BLIND_TO_COMMENTS } from "./tables/babel-options";

const MAGIC_COMMENT = /\bwebpack[A-Z]\w*["']?\s*:/g;
const ANY_COMMENT = /\/\/|\/\*(?! ?[#@]__PURE__)/g;

/** Counts the comments that the bundler, or a loader that runs after the current one, may read. */
export function countTellingComments(context: LoaderContext, text: string): number {
  const laterLoaders = context.loaders.slice(0, context.loaderIndex);
  const areBlind = laterLoaders.every(({ path }) => LOADERS_BLIND_TO_COMMENTS.test(path));
  return text.match(areBlind ? MAGIC_COMMENT : ANY_COMMENT)?.length ?? 0;
}
