import type { ResolveRequest } from "enhanced-resolve";
import { isAbsolutePath, isRelativeRequest, joinPath } from "../../support/paths";
import type { Description, Directory, DirectoryIndex } from "./DirectoryIndex";
import type { ResolverOptions } from "./ResolverFactory";

export interface PathSink {
  add(path: string): unknown;
}

/** Takes the paths whose change could alter an answer. */
export interface PathSinks {
  fileDependencies: PathSink;
  missingDependencies: PathSink;
  contextDependencies: PathSink;
}

/** `undefined` means that the file is not there. "unsure" means that the full resolver must decide. */
export type Finding = ResolveRequest | "unsure" | undefined;

interface Alias {
  name: string;
  alias: string | string[] | false;
  onlyModule?: boolean;
}

const TSCONFIG = /^tsconfig.*\.json$/;

/**
 * Resolves requests that name a path, from folder listings and without enhanced-resolve's pipeline of hooks.
 * It gives the answer that enhanced-resolve would give, or none: failures are left to the full resolver too.
 */
export class FastResolver {
  readonly extensions: string[];
  readonly extensionAliases: [extension: string, replacements: string[]][];
  private readonly aliases: Alias[];
  /** Beginnings of the paths and relative requests that an alias could catch. */
  private readonly aliasedPrefixes: string[];
  private readonly canLookUpward: boolean;
  private readonly packageScopes = new Map<Directory, Directory>();
  private readonly descriptions = new Map<Directory, Description | "missing" | "unsure">();
  private readonly remappedStems = new Map<Description, Set<string>>();

  static supports(options: ResolverOptions): boolean {
    const { descriptionFiles = ["package.json"], restrictions = [], modules = [], mainFiles = [] } = options;
    if (options.resolver || options.resolveToContext || restrictions.length > 0) return false;
    if ("packageMap" in options) return false;
    const nameParts = [
      ...mainFiles,
      ...(options.extensions ?? []),
      ...modules.filter((name) => !isAbsolutePath(name)),
    ];
    return descriptionFiles.join() === "package.json" && !nameParts.some((part) => /[\\/]|^\.+$/.test(part));
  }

  constructor(
    private readonly options: ResolverOptions,
    private readonly index: DirectoryIndex,
  ) {
    const { extensions = [".js", ".json", ".node"], enforceExtension = extensions.includes("") } = options;
    this.extensions = enforceExtension ? extensions : ["", ...extensions];
    this.extensionAliases = Object.entries(options.extensionAlias ?? {}).map(([from, to]) => [
      from,
      [to].flat(),
    ]);
    const aliases = (this.aliases = listAliases(options.alias));
    this.aliasedPrefixes = aliases
      .map(({ name }) => name.replace(/\*.*|\$$|[\\/]$/, ""))
      .filter((prefix) => prefix === "" || prefix.startsWith(".") || isAbsolutePath(prefix));
    const targets = [...aliases, ...listAliases(options.fallback)].flatMap(({ alias }) => alias || []);
    this.canLookUpward = !options.preferRelative && !targets.some((target) => /^[.*]/.test(target));
  }

  resolve(context: string, request: string, sinks: PathSinks): ResolveRequest | undefined {
    const queryStart = request.indexOf("?");
    const written = queryStart < 0 ? request : request.slice(0, queryStart);
    const name = isRelativeRequest(written) ? written : this.expandAlias(written);
    const isExact = this.options.fullySpecified === true && name === written;
    if (/[#\0]/.test(request) || /\\|\/$/.test(name) || this.mayBeAliased(name)) return undefined;
    if (!isRelativeRequest(name) && !this.isPlainAbsolute(name, sinks)) return undefined;
    const ownDescription = this.describe(this.index.get(context), sinks);
    if (ownDescription === "unsure") return undefined;

    const target = name.startsWith("/") ? joinPath("/", name) : joinPath(context, name);
    if (this.isRemapped(ownDescription, target)) return undefined;
    const found = this.findTarget(target, name, isExact, sinks);
    if (!found || found === "unsure") return undefined;
    // enhanced-resolve lends the importer's package.json to a file that has none.
    if (!found.descriptionFilePath && ownDescription !== "missing") return undefined;
    if (queryStart >= 0) found.query = request.slice(queryStart);
    return found;
  }

  /**
   * The highest folder from which a request for a package gets the same answer as from `context`.
   * Every folder of a project can then share one resolution of "react".
   */
  packageScopeOf(context: string, request: string, sinks: PathSinks): string {
    if (!this.canLookUpward || !/^[@\w][^:\\]*$/.test(request) || request.includes("..")) return context;
    return this.scopeOf(this.index.get(context), sinks).path;
  }

  private scopeOf(directory: Directory, sinks: PathSinks): Directory {
    let scope = this.packageScopes.get(directory);
    if (scope) return scope;
    const { modules = ["node_modules"], tsconfig } = this.options;
    const names = ["package.json", ...modules.filter((name) => !isAbsolutePath(name))];
    if (tsconfig) names.push("tsconfig.json");
    const matters = names.some((name) => directory.kindOf(name) !== "missing");
    if (matters || !directory.parent || (tsconfig && directory.hasEntryLike(TSCONFIG))) scope = directory;
    else {
      for (const name of names) sinks.missingDependencies.add(directory.prefix + name);
      scope = this.scopeOf(directory.parent, sinks);
    }
    this.packageScopes.set(directory, scope);
    return scope;
  }

  /** Follows the plainest kind of alias, a name for one absolute folder as in `@/`. Other requests stay as they are. */
  private expandAlias(request: string): string {
    const first = this.aliases.find(({ name }) => request.startsWith(name.replace(/\*.*|\$$/, "")));
    if (!first || first.onlyModule || typeof first.alias !== "string") return request;
    const isPlain = /^[@~\w][^*$]*$/.test(first.name) && /^\/[^?#\0]*[^?#\0/]$/.test(first.alias);
    return isPlain && request.startsWith(`${first.name}/`)
      ? first.alias + request.slice(first.name.length)
      : request;
  }

  /** Whether an alias could turn a request for a package into another. */
  hasAliasFor(request: string): boolean {
    return this.aliases.some(({ name }) => request.startsWith(name.replace(/\*.*|\$$|[\\/]$/, "")));
  }

  private mayBeAliased(text: string): boolean {
    return this.aliasedPrefixes.some((prefix) => text.startsWith(prefix));
  }

  /** A request that starts with a slash is first tried under each of `roots`. */
  private isPlainAbsolute(name: string, sinks: PathSinks): boolean {
    const firstFolder = /^\/([^/.][^/]*)\//.exec(name)?.[1];
    if (!firstFolder || name.includes("/..")) return false;
    return (this.options.roots ?? []).every((root) => {
      const directory = this.index.get(root);
      sinks.missingDependencies.add(directory.prefix + firstFolder);
      return directory.kindOf(firstFolder) === "missing";
    });
  }

  /** `request` decides which `extensionAlias` applies. */
  findTarget(target: string, request: string, isExact: boolean, sinks: PathSinks): Finding {
    const nameStart = (target.startsWith("/") ? target.lastIndexOf("/") : target.lastIndexOf("\\")) + 1;
    const name = target.slice(nameStart);
    if (name === "" || nameStart <= "C:\\".length) return "unsure";
    const directory = this.index.get(target.slice(0, nameStart - 1));

    for (const [extension, replacements] of this.extensionAliases) {
      if (!request.endsWith(extension)) continue;
      return this.findFile(directory, name.slice(0, -extension.length), replacements, sinks);
    }
    if (isExact) return this.findFile(directory, name, [""], sinks);
    const file = this.findFile(directory, name, this.extensions, sinks);
    return file ?? (directory.kindOf(name) === "directory" ? this.findIndexFile(target, sinks) : undefined);
  }

  private findIndexFile(path: string, sinks: PathSinks): Finding {
    const directory = this.index.get(path);
    return directory.description === "missing" ? this.findMainFile(directory, sinks) : "unsure";
  }

  findMainFile(directory: Directory, sinks: PathSinks): Finding {
    for (const name of this.options.mainFiles ?? ["index"]) {
      const found = this.findFile(directory, name, this.extensions, sinks);
      if (found) return found;
    }
    return undefined;
  }

  findFile(directory: Directory, stem: string, endings: string[], sinks: PathSinks): Finding {
    const description = this.describe(directory, sinks);
    if (description === "unsure" || (this.options.symlinks !== false && !directory.isReal)) return "unsure";
    if (this.isRemapped(description, stem)) return "unsure";
    for (const ending of endings) {
      const path = directory.prefix + stem + ending;
      const kind = directory.kindOf(stem + ending);
      if (kind === "unsure" || this.mayBeAliased(path)) return "unsure";
      if (kind === "file") {
        sinks.fileDependencies.add(path);
        return toResult(path, description);
      }
      sinks.missingDependencies.add(path);
    }
    return undefined;
  }

  /** The nearest package.json. */
  describe(directory: Directory, sinks: PathSinks): Description | "missing" | "unsure" {
    let description = this.descriptions.get(directory);
    if (description) return description;
    description = directory.description;
    if (description === "missing") {
      sinks.missingDependencies.add(`${directory.prefix}package.json`);
      if (directory.parent) description = this.describe(directory.parent, sinks);
    } else if (description !== "unsure") {
      sinks.fileDependencies.add(description.path);
    }
    this.descriptions.set(directory, description);
    return description;
  }

  /**
   * Whether a field such as `browser` may put something else in the place of this file or package. Only the
   * last names are compared, up to their first dot, so "./lib/http.js" counts for every `http` and `http.json`.
   */
  isRemapped(description: Description | "missing", path: string): boolean {
    if (description === "missing") return false;
    let stems = this.remappedStems.get(description);
    if (!stems) {
      const keys = (this.options.aliasFields ?? []).flatMap((field) => {
        const [outermost, ...inner] = [field].flat();
        const map: unknown = description.data[outermost];
        if (typeof map !== "object" || map === null) return [];
        return inner.length > 0 ? [""] : Object.keys(map);
      });
      this.remappedStems.set(description, (stems = new Set(keys.map((key) => stemOf(key)))));
    }
    // A key such as "." or "./lib/" has no name to compare.
    return stems.size > 0 && (stems.has("") || stems.has(stemOf(path)));
  }
}

function stemOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).split(".", 1)[0];
}

function listAliases(alias: ResolverOptions["alias"] = []): Alias[] {
  return Array.isArray(alias)
    ? alias
    : Object.entries(alias).map(([name, target]) => ({ name, alias: target }));
}

function toResult(path: string, description: Description | "missing"): ResolveRequest {
  if (description === "missing") return { path, query: "", fragment: "" };
  const inPackage = path.slice(description.root.length);
  return {
    path,
    query: "",
    fragment: "",
    descriptionFilePath: description.path,
    descriptionFileData: description.data,
    descriptionFileRoot: description.root,
    relativePath: `.${path.startsWith("/") ? inPackage : inPackage.replaceAll("\\", "/")}`,
  };
}
