/** What stands in for a loader under `--native`. */
import type { LoaderContext, LoaderResult } from "../make/loaders/LoaderContext";
import type { Eventually } from "../support/callbacks";

/**
 * `declined` has the real loader run. It and `caveat` finish a line of the summary, which counts the files that
 * share one: name the plugin or option, such as "the option getCustomTransformers", and not the file.
 */
export type LoaderAnswer = { result: LoaderResult; caveat?: string } | { declined: string };

/**
 * Gets what the loader would: its `this`, where `getOptions()` gives its options, and its input as text. An error
 * that it throws is the loader's. It must not call `context.async()` or `context.callback()`.
 */
export type LoaderReplacement = (
  context: LoaderContext,
  ...input: [content: string, sourceMap?: LoaderResult[1], meta?: unknown]
) => Eventually<LoaderAnswer>;
