import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { version } from "../../compat/version";
import { invalidFlagValue } from "../../diagnostics/catalogue/cli";
import { toError } from "../../diagnostics/WebpackError";
import { decodeJson } from "../../support/decode-text";
import { ownVersion } from "../../support/own-version";
import { ExitCode } from "../failure";
import { ownFlag } from "../flags/own";
import type { Command } from ".";

type Facts = Record<string, Record<string, string>>;

const FORMATS: Record<string, (facts: Facts) => string> = {
  text: (facts) => formatSections(facts, "", "  "),
  markdown: (facts) => formatSections(facts, "## ", "- "),
  json: (facts) => JSON.stringify(facts, null, 2),
};

export const command: Command = {
  flags: {
    output: ownFlag("text", "The format: text, markdown or json"),
    "additional-package": ownFlag("texts", "Another package to show the version of"),
  },
  shortFlags: { o: "output", a: "additional-package" },
  async run({ flags }) {
    const output = String(flags.output ?? "text");
    if (!Object.hasOwn(FORMATS, output)) {
      throw toError(invalidFlagValue("output", "text, markdown or json", output));
    }
    const facts = {
      System: {
        OS: `${os.type()} ${os.release()} ${os.arch()}`,
        CPU: `${os.availableParallelism()} × ${os.cpus()[0]?.model ?? "unknown"}`,
        Memory: `${(os.totalmem() / 2 ** 30).toFixed(1)} GiB`,
        Node: process.versions.node,
      },
      Bundler: { mypack: ownVersion, "compatible with webpack": version },
      Packages: findPackages((flags["additional-package"] ?? []) as string[]),
    };
    console.log(FORMATS[output](facts));
    return ExitCode.success;
  },
};

function formatSections(facts: Facts, headingMark: string, itemMark: string): string {
  const formatItems = (items: Record<string, string>) =>
    Object.entries(items).map(([name, value]) => `${itemMark}${name}: ${value}`);
  return Object.entries(facts)
    .map(([heading, items]) => [headingMark + heading, ...formatItems(items)].join("\n"))
    .join("\n\n");
}

function findPackages(additional: string[]): Record<string, string> {
  const readManifest = (file: string) =>
    fs.existsSync(file) ? decodeJson(fs.readFileSync(file)) : undefined;
  const project = readManifest("package.json");
  const related = Object.keys({ ...project?.dependencies, ...project?.devDependencies }).filter((name) =>
    /webpack|loader|plugin/.test(name),
  );
  const folders = createRequire(path.resolve("index.js")).resolve.paths("package") ?? [];
  const versionOf = (name: string) =>
    folders.map((folder) => readManifest(path.join(folder, name, "package.json"))).find(Boolean)?.version;
  return Object.fromEntries(
    [...related, ...additional].sort().map((name) => [name, versionOf(name) ?? "not installed"]),
  );
}
