import * as fs from "node:fs";
import * as path from "node:path";
import type { Compiler } from "../compiler/Compiler";
import type { Bundle } from "./answer/bundle";
import { BundleRecorder } from "./collect/BundleRecorder";

const PAGE_FOLDER = path.join(__dirname, "page");

/** `--report`: writes one page about the builds of all the compilers that it is applied to. */
export class ReportPlugin {
  private readonly recorder = new BundleRecorder({ loaderMaps: false });
  private readonly bundles = new Map<Compiler, Bundle | undefined>();

  constructor(private readonly file: string) {}

  apply(compiler: Compiler): void {
    this.recorder.apply(compiler);
    this.bundles.set(compiler, undefined);
    compiler.hooks.done.tapPromise("ReportPlugin", async ({ compilation }) => {
      this.bundles.set(compiler, this.recorder.bundleOf(compilation));
      const bundles = [...this.bundles.values()].filter((bundle) => bundle !== undefined);
      if (bundles.length < this.bundles.size) return;
      await fs.promises.mkdir(path.dirname(this.file), { recursive: true });
      await fs.promises.writeFile(this.file, renderReport(bundles));
    });
  }
}

export function renderReport(bundles: Bundle[]): string {
  const read = (name: string) => fs.readFileSync(path.join(PAGE_FOLDER, name), "utf8");
  const parts: Record<string, string> = {
    style: `<style>${read("report.css")}</style>`,
    // With no `<` in it, no name can end the element.
    data: `<script id="data" type="application/json">${JSON.stringify(bundles).replaceAll("<", "\\u003c")}</script>`,
    script: `<script>${linkScripts(path.join(PAGE_FOLDER, "main.js"))}</script>`,
  };
  return read("report.html").replace(/<!-- (\w+) -->/g, (_comment, name: string) => parts[name]);
}

/** Joins the compiled files of the page, which require nothing but each other and have no cycles. */
function linkScripts(entry: string): string {
  const variables = new Map<string, string>();
  let script = "";
  const link = (file: string): string => {
    if (variables.has(file)) return variables.get(file)!;
    const variable = `file${variables.size}`;
    variables.set(file, variable);
    const code = fs
      .readFileSync(file, "utf8")
      .replace(/require\("(\..*?)"\)/g, (_call, request: string) =>
        link(path.join(path.dirname(file), `${request}.js`)),
      );
    script += `const ${variable} = {};\n((exports) => {\n${code}})(${variable});\n`;
    return variable;
  };
  link(entry);
  return script;
}
