import fs from "node:fs";
import path from "node:path";
import { ExitCode } from "../failure";
import { STARTER_FILES, starterManifest } from "../starter";
import type { Command } from ".";

export const command: Command = {
  async run({ positionals: [folder = "."] }) {
    const root = path.resolve(folder);
    fs.mkdirSync(root, { recursive: true });
    console.log(writeManifest(root));
    for (const [name, content] of Object.entries(STARTER_FILES)) {
      console.log(writeIfAbsent(root, name, content));
    }
    const steps = [root !== process.cwd() && `cd ${folder}`, "npm install", "npm run dev"].filter(Boolean);
    console.log(`\nNext:\n  ${steps.join("\n  ")}`);
    return ExitCode.success;
  },
};

function writeIfAbsent(root: string, name: string, content: string): string {
  const file = path.join(root, name);
  const isConfig = name.startsWith("webpack.config.");
  const existing = isConfig
    ? fs.readdirSync(root).find((other) => /^(webpack|mypack)\.config\./.test(other))
    : undefined;
  if (existing || fs.lstatSync(file, { throwIfNoEntry: false })) return `kept     ${existing ?? name}`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content, { flag: "wx" });
  return `created  ${name}`;
}

/** A package.json that is already there gains the scripts and packages that it lacks, and loses nothing. */
function writeManifest(root: string): string {
  const file = path.join(root, "package.json");
  const starter = starterManifest(root);
  if (!fs.existsSync(file)) {
    return writeIfAbsent(root, "package.json", `${JSON.stringify(starter, null, 2)}\n`);
  }

  const text = fs.readFileSync(file, "utf8");
  const manifest = JSON.parse(text.trim());
  const installed = { ...manifest.dependencies, ...manifest.devDependencies };
  const newScripts = Object.entries(starter.scripts).filter(([name]) => !manifest.scripts?.[name]);
  const newPackages = Object.entries(starter.devDependencies).filter(([name]) => !installed[name]);
  if (newScripts.length + newPackages.length === 0) return "kept     package.json";
  manifest.scripts = { ...manifest.scripts, ...Object.fromEntries(newScripts) };
  manifest.devDependencies = { ...manifest.devDependencies, ...Object.fromEntries(newPackages) };
  const indentation = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  fs.writeFileSync(file, `${JSON.stringify(manifest, null, indentation)}\n`);
  return `extended package.json with ${[...newScripts, ...newPackages].map(([name]) => name).join(", ")}`;
}
