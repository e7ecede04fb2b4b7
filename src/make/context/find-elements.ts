import { awaitCallback } from "../../support/callbacks";
import { type InputFileSystem, readdir, stat } from "../../support/file-system";
import { matchesPattern } from "../../support/glob";
import { isAbsolutePath, joinPath, relativePath } from "../../support/paths";
import { withDependencyType } from "../locate-resource";
import { escapeRequest } from "../request";
import type { ResolverOptions } from "../resolve/ResolverFactory";
import { ContextElementDependency } from "./ContextElementDependency";
import type { Alternative, ContextModuleFactory } from "./ContextModuleFactory";
import type { ContextModuleOptions } from "./options";

/** Lists the requests that a context answers. Of several folders, the first that has a request wins. */
export async function findElements(
  factory: ContextModuleFactory,
  fs: InputFileSystem,
  options: ContextModuleOptions,
): Promise<ContextElementDependency[]> {
  const { resource, regExp, resourceQuery = "", resourceFragment = "", category = "commonjs" } = options;
  if (!resource || !regExp) return [];
  const resolverOptions = withDependencyType(options.resolveOptions, category);
  const resolving = factory.resolverFactory.getSetup("normal", resolverOptions).options;
  const elements = new Map<string, ContextElementDependency>();

  for (const folder of [resource].flat()) {
    for (const file of await listFiles(factory, fs, options, folder, [])) {
      const spellings = spellingsOf(file, folder, resolving).map((request) => ({ context: folder, request }));
      const alternatives: Alternative[] = await factory.hooks.alternativeRequests.promise(spellings, options);
      for (const { request: key } of alternatives) {
        if (elements.has(key) || !matchesPattern(key, regExp)) continue;
        const request = escapeRequest(key) + resourceQuery + resourceFragment;
        const { typePrefix, referencedExports, attributes, phase } = options;
        const element = new ContextElementDependency(
          request,
          key,
          typePrefix,
          category,
          referencedExports,
          folder,
        );
        elements.set(key, Object.assign(element, { optional: true, attributes, phase }));
      }
    }
  }
  return [...elements.values()];
}

export async function realPathOf(fs: InputFileSystem, folder: string): Promise<string> {
  if (!fs.realpath) return folder;
  return awaitCallback<string>((done) => fs.realpath!(folder, done)).catch(() => folder);
}

/** `above` holds the real paths of the folders on the way here: a link back to one of them is not followed. */
async function listFiles(
  factory: ContextModuleFactory,
  fs: InputFileSystem,
  options: ContextModuleOptions,
  folder: string,
  above: string[],
): Promise<string[]> {
  const realPath = await realPathOf(fs, folder);
  if (above.includes(realPath)) return [];
  const listed = (await readdir(fs, folder)).map((name) => name.normalize()).sort();
  const names = factory.hooks.contextModuleFiles.call(listed).filter((name) => !name.startsWith("."));
  const found = names.map(async (name) => {
    const path = joinPath(folder, name);
    if (options.exclude && matchesPattern(path, options.exclude)) return [];
    // A dangling link, or a file removed just now, is no element.
    const stats = await stat(fs, path).catch(() => undefined);
    if (stats?.isDirectory() && options.recursive) {
      return listFiles(factory, fs, options, path, [...above, realPath]);
    }
    return stats?.isFile() && (!options.include || matchesPattern(path, options.include)) ? [path] : [];
  });
  return (await Promise.all(found)).flat();
}

/** The requests that resolve to `file` from `folder`: `./a/index.js`, `./a/index`, `./a/`, `./a` and so on. */
function spellingsOf(file: string, folder: string, options: ResolverOptions): string[] {
  const { extensions = [], mainFiles = ["index"], modules = [], fullySpecified, enforceExtension } = options;
  const request = `./${relativePath(folder, file)}`;
  let spellings = [request];
  if (!fullySpecified) {
    const stems = extensions
      .filter((ending) => ending && request.endsWith(ending))
      .map((ending) => request.slice(0, -ending.length));
    spellings = [...stems, ...(enforceExtension ? [] : [request])].flatMap((spelling) => {
      const main = mainFiles.find((name) => spelling.endsWith(`/${name}`));
      return main
        ? [spelling.slice(0, -main.length), spelling.slice(0, -main.length - 1), spelling]
        : [spelling];
    });
  }
  return spellings.flatMap((spelling) => {
    const inPackages = modules.find((name) => !isAbsolutePath(name) && spelling.startsWith(`./${name}/`));
    if (inPackages) return spelling.slice(`./${inPackages}/`.length) || [];
    const path = folder.replaceAll("\\", "/") + spelling.slice(1);
    const roots = modules
      .filter(isAbsolutePath)
      .map((root) => `${root.replaceAll("\\", "/").replace(/\/$/, "")}/`);
    return [...roots.flatMap((root) => (path.startsWith(root) && path.slice(root.length)) || []), spelling];
  });
}
