/**
 * sass-loader itself still runs, and so does the project's own Sass. Only the way that Sass is called changes:
 * the loader is handed a stand-in as its `implementation`.
 */
import { createRequire } from "node:module";
import type { LoaderContext, LoaderResult } from "../../make/loaders/LoaderContext";
import { callLoader } from "../../make/loaders/threads/call-loader";
import type { LoaderReplacement } from "../replacement";
import { MODERN_API_SINCE, PLAIN_SASS_OPTIONS, SASS_LOADER_MAJORS } from "../tables/sass";
import { type SassPackage, findSass, versionOfPackage } from "./find-sass";
import { sharedEmbeddedSass } from "./shared-embedded";
import { synchronousSass } from "./synchronous-sass";

interface SassLoaderOptions {
  implementation?: unknown;
  api?: string;
  sassOptions?: Record<string, unknown> | ((context: LoaderContext) => Record<string, unknown> | undefined);
}

/** The options to lay over the user's, or why the loader must run as it is. */
type Plan = { changes: SassLoaderOptions; caveat: string } | { declined: string };

export const replaceSassLoader: LoaderReplacement = async (context, ...input) => {
  const loaderFile = context.loaders[context.loaderIndex].path;
  const plan = planFor(context, loaderFile);
  if ("declined" in plan) return plan;
  const changedContext: LoaderContext = Object.create(context, {
    getOptions: { value: (schema?: object) => ({ ...context.getOptions(schema), ...plan.changes }) },
  });
  const result = await new Promise<LoaderResult>((resolve, reject) =>
    callLoader(loaderFile, changedContext, input, (error, ...given) =>
      error ? reject(error) : resolve(given as LoaderResult),
    ),
  );
  return { result, caveat: plan.caveat };
};

function planFor(context: LoaderContext, loaderFile: string): Plan {
  const [major] = versionOfPackage(loaderFile, "sass-loader");
  if (!(major >= SASS_LOADER_MAJORS.first && major <= SASS_LOADER_MAJORS.last)) {
    return { declined: `version ${major} of sass-loader` };
  }
  const options: SassLoaderOptions = context.getOptions();
  const sass = findSass(createRequire(loaderFile), major, options.implementation);
  if (!sass) return { declined: "this implementation of Sass" };
  if (sass.name === "sass") return planSynchronous(context, sass, options);

  const api = options.api ?? (major >= MODERN_API_SINCE ? "modern" : "legacy");
  if (api === "legacy") return { declined: "the legacy API of sass-embedded" };
  const implementation = sharedEmbeddedSass(context._compiler.root, sass.file);
  if (!implementation) return { declined: "this version of sass-embedded" };
  return { changes: { implementation, api: "modern" }, caveat: "one sass-embedded process" };
}

function planSynchronous(context: LoaderContext, sass: SassPackage, options: SassLoaderOptions): Plan {
  const given = options.sassOptions;
  const sassOptions = (typeof given === "function" ? given(context) : given) ?? {};
  const isPlain = (value: unknown) => [value].flat().every((item) => Object(item) !== item);
  for (const [name, value] of Object.entries(sassOptions)) {
    if (!PLAIN_SASS_OPTIONS.has(name) || !isPlain(value))
      return { declined: `the option sassOptions.${name}` };
  }
  const changes: SassLoaderOptions = { implementation: synchronousSass(sass), sassOptions };
  if (options.api === "modern-compiler") changes.api = "modern";
  return { changes, caveat: "sass on a thread; sass-embedded would be faster" };
}
