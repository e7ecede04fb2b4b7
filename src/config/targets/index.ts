import fs from "node:fs";
import path from "node:path";
import { unknownTarget } from "../../diagnostics/catalogue/config";
import { findNearName } from "../../diagnostics/near-name";
import { toError } from "../../diagnostics/WebpackError";
import { foldersUpFrom } from "../../support/paths";
import { type Engine, featuresOf } from "./features";
import { PLATFORMS, type TargetTraits, mergeTraits } from "./platforms";

type PlatformName = keyof typeof PLATFORMS;

const ENGINE_OF_PLATFORM: Partial<Record<PlatformName, Engine>> = {
  node: "node",
  "async-node": "node",
  "electron-main": "electron",
  "electron-preload": "electron",
  "electron-renderer": "electron",
  nwjs: "nwjs",
};

export function traitsOfTargets(target: string | string[], context: string): TargetTraits {
  return mergeTraits([target].flat().map((name) => traitsOfTarget(name, context)));
}

function traitsOfTarget(target: string, context: string): TargetTraits {
  if (/^browserslist(:|$)/.test(target)) {
    const { traitsOfBrowserslist } = require("./browserslist") as typeof import("./browserslist");
    return traitsOfBrowserslist(target.slice("browserslist:".length), context);
  }
  const version = /\d+(\.\d+)?/.exec(target)?.[0];
  const name = target.replace(version ?? "", "").replace("node-webkit", "nwjs");
  if (name === "es" && version) {
    // ES6 is ES2015.
    const edition = Number(version);
    return featuresOf("es", String(edition < 1000 ? edition + 2009 : edition));
  }
  if (!Object.hasOwn(PLATFORMS, name)) {
    throw toError(unknownTarget(target, findNearName(target, [...Object.keys(PLATFORMS), "browserslist"])));
  }
  const engine = ENGINE_OF_PLATFORM[name as PlatformName];
  return { ...PLATFORMS[name as PlatformName], ...(engine && version ? featuresOf(engine, version) : {}) };
}

export function defaultTarget(context: string): string {
  if (!mayHaveBrowserslist(context)) return "web";
  const { hasBrowserslist } = require("./browserslist") as typeof import("./browserslist");
  return hasBrowserslist(context) ? "browserslist" : "web";
}

/** A quick check for a browserslist config, since the package is slow to load and most projects have none. */
function mayHaveBrowserslist(context: string): boolean {
  if (process.env.BROWSERSLIST || process.env.BROWSERSLIST_CONFIG) return true;
  return foldersUpFrom(context).some(mentionsBrowserslist);
}

/** Matches the `browserslist` field of package.json, but not a dependency of that name, whose value is a version. */
const BROWSERSLIST_FIELD = /"browserslist"\s*:\s*(?!\s|"[\^~]?\d+\.\d+\.\d+")/;

function mentionsBrowserslist(folder: string): boolean {
  const has = (name: string) => fs.existsSync(path.join(folder, name));
  if (has(".browserslistrc") || has("browserslist")) return true;
  return (
    has("package.json") && BROWSERSLIST_FIELD.test(fs.readFileSync(path.join(folder, "package.json"), "utf8"))
  );
}
