import path from "node:path";
import browserslist from "browserslist";
import { missingBrowserslist } from "../../diagnostics/catalogue/config";
import { toError } from "../../diagnostics/WebpackError";
import { type Engine, type Features, featuresOf } from "./features";
import { PLATFORMS, type TargetTraits, mergeTraits } from "./platforms";

export function hasBrowserslist(context: string): boolean {
  return Boolean(browserslist.loadConfig({ path: context }));
}

/** `selector` is empty, a query, an environment, or the path of a config file with an optional `:environment`. */
export function releasesOfBrowserslist(
  selector: string,
  context: string,
): [name: string, versions: string][] {
  const releases = browserslist(findQueries(selector, context), { path: context });
  return releases.map((entry) => entry.split(" ") as [string, string]);
}

export function traitsOfBrowserslist(selector: string, context: string): TargetTraits {
  const releases = releasesOfBrowserslist(selector, context);
  const platforms = releases.map(([name]) =>
    name === "node" ? PLATFORMS.node : { ...PLATFORMS.web, webworker: false },
  );
  const features = releases.map(([name, version]) => featuresOfRelease(name, version));
  const shared: Features = {};
  for (const name of Object.keys(featuresOf("chrome", "0")) as (keyof Features)[]) {
    shared[name] = features.every((release) => release[name]);
  }
  return { ...mergeTraits(platforms), ...shared };
}

function findQueries(selector: string, context: string): string | string[] {
  const inFile = path.isAbsolute(selector) ? /^(.+?)(?::([^:\\/]+))?$/.exec(selector) : null;
  if (selector && !inFile && !namesEnvironment(selector, context)) return selector;
  const queries = inFile
    ? browserslist.loadConfig({ config: inFile[1], env: inFile[2] })
    : browserslist.loadConfig({ path: context, env: selector || undefined });
  if (!queries) throw toError(missingBrowserslist(context));
  return queries;
}

function namesEnvironment(selector: string, context: string): boolean {
  const config = browserslist.findConfig(context);
  if (!config) return false;
  if (Object.hasOwn(config, selector)) return true;
  try {
    browserslist(selector, { path: context });
    return false;
  } catch {
    // Not a query, so an environment that the config lacks: its defaults apply.
    return true;
  }
}

/** Browsers that have no column of their own count as the engine they are built on. */
function featuresOfRelease(browser: string, versions: string): Features {
  const version = versions === "TP" ? "Infinity" : versions.split("-")[0];
  switch (browser) {
    case "node":
    case "chrome":
    case "edge":
    case "firefox":
    case "safari":
    case "ios_saf":
    case "opera":
    case "samsung":
      return featuresOf(browser satisfies Engine, version);
    case "android":
    case "and_chr":
      return featuresOf("chrome", version);
    case "and_ff":
      return featuresOf("firefox", version);
    case "op_mob":
      return featuresOf("opera", version);
    case "and_uc":
    case "and_qq":
      return featuresOf("chrome", "88");
    case "baidu":
      return featuresOf("chrome", "70");
    case "kaios":
      return featuresOf("firefox", parseInt(version) >= 3 ? "84" : "48");
    default:
      return {};
  }
}
