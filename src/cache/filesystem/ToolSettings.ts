import * as fs from "node:fs";
import { createRequire } from "node:module";
import * as path from "node:path";
import { fingerprint } from "../../support/hash";
import { readIfPresent } from "./imported-files";
import type { Workspace } from "./Workspace";

const SETTINGS_FILE = new RegExp(
  [
    String.raw`^\.(babel|postcss|swc|browserslist)rc(\.\w+)?$`,
    String.raw`^(babel|postcss|tailwind|svelte)\.config\.\w+$`,
    String.raw`^[tj]sconfig.*\.json$`,
    String.raw`^(browserslist|browserslist-stats\.json|\.babelignore|package\.json)$`,
    String.raw`^(package-lock\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lock)$`,
  ].join("|"),
);
const PACKAGE_FIELDS = ["type", "babel", "browserslist", "postcss"];

/**
 * The files that Babel, PostCSS, browserslist and TypeScript look for around a source. Loaders report at most
 * those that they found, so one that appears later would go unnoticed.
 */
export class ToolSettings {
  private readonly byFolder = new Map<string, string>();

  /** `onScript` hears of settings that are code, which may import more. */
  constructor(
    private readonly workspace: Workspace,
    private readonly onScript: (file: string) => void,
  ) {}

  /** A hash of the settings in `folder` and in the folders above it. */
  around(folder: string): string {
    let hash = this.byFolder.get(folder);
    if (hash === undefined) {
      const parent = path.dirname(folder);
      const above = folder === this.workspace.root || parent === folder ? "" : this.around(parent);
      const here = namesIn(folder).map((name) => `${name} ${this.describe(path.join(folder, name))}`);
      hash = here.length === 0 ? above : fingerprint([above, ...here].join("\n"));
      this.byFolder.set(folder, hash);
    }
    return hash;
  }

  private describe(file: string): string {
    const name = path.basename(file);
    if (name === "package.json") return describePackage(file);
    if (/\.[cm]?[jt]s$/.test(name)) this.onScript(file);
    return [...withBaseFiles(file)].map(readIfPresent).join("\n");
  }
}

function namesIn(folder: string): string[] {
  try {
    return fs
      .readdirSync(folder)
      .filter((name) => SETTINGS_FILE.test(name))
      .sort();
  } catch {
    return [];
  }
}

/** Only the fields that tools read, so that a new version number costs nothing. */
function describePackage(file: string): string {
  const text = readIfPresent(file);
  try {
    const manifest = JSON.parse(text) as Record<string, unknown>;
    return JSON.stringify(PACKAGE_FIELDS.map((field) => manifest[field]));
  } catch {
    return text;
  }
}

/** Follows `"extends"`, as in tsconfig.json and .babelrc. */
function withBaseFiles(start: string): Set<string> {
  const files = new Set([start]);
  for (const file of files) {
    const bases = /"extends"\s*:\s*("[^"]*"|\[[^\]]*\])/.exec(readIfPresent(file))?.[1] ?? "";
    for (const [, request] of bases.matchAll(/"([^"]*)"/g)) {
      for (const candidate of [request, `${request}/tsconfig.json`]) {
        try {
          files.add(createRequire(file).resolve(candidate));
        } catch {
          // The tool itself reports a base that is missing.
        }
      }
    }
  }
  return files;
}
