/** What the names of a CSS module are called in the output, and in the exports that scripts get. */
import type { Compilation } from "../../../compiler/Compilation";
import type { CssGeneratorOptions, PathData } from "../../../config/types";
import { interpolatePath } from "../../../render/path-template";
import { createHash } from "../../../support/hash";
import { makePathsRelative } from "../../../support/paths";
import { hashOfSource } from "../../../support/source-hash";
import type { CssGenerator } from "../CssGenerator";
import type { CssModule } from "../CssModule";

const namesByBuild = new WeakMap<object, Map<string, string>>();

/** What a local name is in the output. It is the same in every checkout, and for the server and the browser. */
export function localName(compilation: Compilation, module: CssModule, local: string): string {
  const names = namesByBuild.get(module.buildInfo!) ?? new Map<string, string>();
  namesByBuild.set(module.buildInfo!, names);
  if (!names.has(local)) names.set(local, fillTemplate(compilation, module, local));
  return names.get(local)!;
}

function fillTemplate({ options, outputOptions }: Compilation, module: CssModule, local: string): string {
  const settings = (module.generator as CssGenerator).options;
  const { localIdentHashDigest: hashDigest = "base64url", localIdentHashDigestLength: length = 6 } = settings;
  const { uniqueName } = outputOptions;
  const filename = makePathsRelative(options.context, module.nameForLocals);
  const digest = (text: string) =>
    createHash(settings.localIdentHashFunction ?? outputOptions.hashFunction)
      .update(`${settings.localIdentHashSalt ?? ""}\0${uniqueName}\0${text}\0${local}`)
      .digest(hashDigest);
  const fullHash = digest(filename);
  const hash = fullHash.slice(0, length);
  const hashWithLength = (wanted: number) => fullHash.slice(0, wanted);
  const data: PathData = {
    local,
    filename,
    uniqueName,
    hash,
    fullHash,
    hashWithLength,
    hashDigest,
    module,
  };
  const given = settings.localIdentName ?? "[fullhash]";
  const template = (typeof given === "function" ? given(data) : given)
    .replace(/\[(?:module)?hash\b/g, "[fullhash")
    .replaceAll("[folder]", filename.split("/").at(-2) ?? "");
  if (template.includes("[contenthash")) {
    data.contentHashFull = digest(hashOfSource(module.originalSource()!));
    data.contentHash = data.contentHashFull.slice(0, length);
  }
  // The path stands in for the module's id, which differs from build to build.
  const name = interpolatePath(template, { ...data, module: { id: filename.replace(/^\.\//, ""), hash } });
  return name.replace(/^(?=-?\d|--)/, "_");
}

/** Whether the default export is the stylesheet itself, which then has no effect until a script uses it. */
export function exportsText({ exportType }: CssModule): boolean {
  return exportType === "text" || exportType === "css-style-sheet";
}

/** The names under which scripts find a name of a CSS module. */
export function exportNamesOf(
  name: string,
  convention: CssGeneratorOptions["exportsConvention"] = "as-is",
): string[] {
  if (typeof convention === "function") return [convention(name)].flat();
  if (convention === "as-is") return [name];
  const converted = convention.startsWith("dashes") ? joinWords(name, /-+(\w)/g) : camelCase(name);
  return convention.endsWith("-only") || converted === name ? [converted] : [name, converted];
}

function camelCase(name: string): string {
  const trimmed = name.replace(/^[_.\- ]+/, "");
  return joinWords(trimmed.charAt(0).toLowerCase() + trimmed.slice(1), /[_.\- ]+(.|$)/g);
}

function joinWords(name: string, boundary: RegExp): string {
  return name.replace(boundary, (_boundary, letter: string) => letter.toUpperCase());
}
