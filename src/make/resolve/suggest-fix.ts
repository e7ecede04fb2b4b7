/** What to do about a request that does not resolve. Each guess is tried before it is offered. */
import { isBuiltin } from "node:module";
import { fixes } from "../../diagnostics/catalogue/make";
import { findNearName } from "../../diagnostics/near-name";
import { type InputFileSystem, readdir } from "../../support/file-system";
import {
  isAbsolutePath,
  isRelativeRequest,
  joinPath,
  parseResource,
  foldersUpFrom,
} from "../../support/paths";
import type { ResolverWithOptions } from "./ResolverFactory";

const PACKAGE_REQUEST = /^((?:@[\w.-]+\/)?[\w][\w.-]*)(\/.*)?$/;

export async function suggestFix(resolver: ResolverWithOptions, context: string, request: string) {
  const { path: name } = parseResource(request);
  if (isBuiltin(name)) return fixes.nodeBuiltIn(name);
  if (resolver.options.fullySpecified) {
    const file = await tryResolve(resolver.withOptions({ fullySpecified: false }), context, name);
    if (file) return fixes.fullySpecify(completeRequest(name, file));
  }
  if (isRelativeRequest(name) || isAbsolutePath(name)) return suggestPath(resolver, context, name);
  if (await tryResolve(resolver, context, `./${name}`)) return fixes.makeRelative(name);
  // In CSS and HTML, `logo.png` is a file beside the importer before it is a package.
  if (resolver.options.preferRelative && /^[^/@]+\.\w+$/.test(name))
    return suggestPath(resolver, context, `./${name}`);
  const mayNeedTsconfig = !resolver.options.tsconfig;
  if (mayNeedTsconfig && (await tryResolve(resolver.withOptions({ tsconfig: true }), context, name))) {
    return fixes.useTsconfig();
  }
  return suggestPackage(resolver, context, name, false);
}

export async function suggestLoaderFix(resolver: ResolverWithOptions, context: string, name: string) {
  if (isRelativeRequest(name) || isAbsolutePath(name)) return suggestPath(resolver, context, name);
  if (await tryResolve(resolver, context, `${name}-loader`)) return fixes.didYouMean(`${name}-loader`);
  return suggestPackage(resolver, context, name, true);
}

function tryResolve(
  resolver: ResolverWithOptions,
  context: string,
  request: string,
): Promise<string | undefined> {
  return new Promise((resolve) =>
    resolver.resolve({}, context, request, {}, (_error, file) => resolve(file || undefined)),
  );
}

function completeRequest(request: string, file: string): string {
  const [fileName] = /[^\\/]*$/.exec(file)!;
  const [lastPart] = /[^\\/]*$/.exec(request)!;
  const namesFile = lastPart !== "" && fileName.startsWith(`${lastPart}.`) && !/^\.+$/.test(lastPart);
  return namesFile ? request + fileName.slice(lastPart.length) : `${request.replace(/\/$/, "")}/${fileName}`;
}

function listFolder(resolver: ResolverWithOptions, folder: string): Promise<string[]> {
  return readdir(resolver.fileSystem as unknown as InputFileSystem, folder).catch(() => []);
}

const withoutExtension = (name: string) => name.replace(/(?<=.)\.[^.]+$/, "");

/** Mends the request one part at a time, from the names that are there. */
async function suggestPath(resolver: ResolverWithOptions, context: string, request: string) {
  const parts = request.split("/");
  let folder = isAbsolutePath(request) ? "/" : context;
  for (const [index, part] of parts.entries()) {
    if (!/^\.{0,2}$/.test(part)) {
      const names = (await listFolder(resolver, folder)).sort();
      const isLast = index === parts.length - 1;
      const unlisted = isLast && names.find((name) => name !== part && withoutExtension(name) === part);
      if (unlisted && parts.join("/") === request) {
        return fixes.addExtension(request, unlisted.slice(part.length));
      }
      const spellings = isLast ? [...names.map(withoutExtension), ...names] : names;
      const sibling = isLast
        ? names.find((name) => withoutExtension(name) === withoutExtension(part))
        : undefined;
      if (!spellings.includes(part)) parts[index] = sibling ?? findNearName(part, spellings) ?? part;
    }
    folder = joinPath(folder, parts[index]);
  }
  const mended = parts.join("/");
  if (
    mended === request ||
    !(await tryResolve(resolver.withOptions({ fullySpecified: false }), context, mended))
  ) {
    return undefined;
  }
  return mended.toLowerCase() === request.toLowerCase() ? fixes.letterCase(mended) : fixes.didYouMean(mended);
}

async function suggestPackage(
  resolver: ResolverWithOptions,
  context: string,
  request: string,
  isTool: boolean,
) {
  const [, name, subpath = ""] = PACKAGE_REQUEST.exec(request) ?? [];
  const aliases = resolver.options.alias.map((alias) => alias.name);
  if (!name || aliases.some((alias) => request === alias || request.startsWith(`${alias}/`))) {
    return undefined;
  }

  const scope = name.startsWith("@") ? name.slice(0, name.indexOf("/") + 1) : "";
  const installed = [...aliases];
  let manager: string | undefined;
  for (const folder of foldersUpFrom(context)) {
    const packages = joinPath(folder, "node_modules");
    const names = (await listFolder(resolver, joinPath(packages, scope))).map((entry) => scope + entry);
    if (names.includes(name)) {
      const inPackage = await suggestPath(resolver, packages, `./${request}`);
      return inPackage?.replaceAll('"./', '"');
    }
    installed.push(...names.sort());
    manager ??= packageManagerOf(await listFolder(resolver, folder));
  }
  const install = fixes.install(manager ?? "npm install", name, isTool);
  const near = findNearName(name, installed);
  const isUsable = near && (await tryResolve(resolver, context, near + subpath));
  return isUsable ? `${fixes.didYouMean(near + subpath)} ${install}` : install;
}

function packageManagerOf(names: string[]): string | undefined {
  if (names.includes("pnpm-lock.yaml")) return "pnpm add";
  if (names.includes("yarn.lock")) return "yarn add";
  if (names.includes("bun.lock") || names.includes("bun.lockb")) return "bun add";
  return names.includes("package-lock.json") ? "npm install" : undefined;
}
