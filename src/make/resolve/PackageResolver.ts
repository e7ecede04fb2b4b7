import type { ResolveRequest } from "enhanced-resolve";
import { isAbsolutePath, joinPath } from "../../support/paths";
import type { Description, Directory, DirectoryIndex } from "./DirectoryIndex";
import type { FastResolver, Finding, PathSinks } from "./FastResolver";
import type { ResolverOptions } from "./ResolverFactory";

/** enhanced-resolve's own reader of an `exports` field. It gives the targets that match, and throws for a bad field. */
type ExportsReader = (request: string, conditions: Set<string>) => [targets: string[], key: string | null];

/** A name such as `react` or `@scope/name`, and perhaps a path in it. No part starts with a dot or needs an escape. */
const PACKAGE_REQUEST = /^(@\w[\w.-]*\/|)(\w[\w.-]*)((?:\/[\w$][\w$.-]*)*)$/;
const PLAIN_PATH = /^(?:\.\/)?[\w$][\w$.-]*(?:\/[\w$][\w$.-]*)*$/;

/** A tsconfig.json without these words maps no request. A NUL means UTF-16, in which they would be missed. */
const MAY_MAP_REQUESTS = /paths|baseUrl|extends|references|\\u|\0/;

/**
 * The fast path for packages: it finds the package's folder in the listings, and then the file that its `exports` or
 * main field names. Like FastResolver it gives enhanced-resolve's answer or none, and it gives up at the first oddity.
 */
export class PackageResolver {
  private readonly conditions: Set<string>;
  private readonly exportsReaders = new Map<Description, ExportsReader>();
  private readonly mayBeMapped = new Map<Directory, boolean>();

  static supports(options: ResolverOptions): boolean {
    const { modules = [], mainFields = [], exportsFields = ["exports"], extensions = [] } = options;
    if (options.preferRelative || "extensionAliasForExports" in options) return false;
    if (options.enforceExtension || extensions.includes("")) return false;
    if (options.tsconfig && options.tsconfig !== true) return false;
    // Several names in a row are all tried in each folder before the next folder is.
    const hasOneName = modules.filter((name) => !isAbsolutePath(name)).length <= 1;
    return (
      hasOneName &&
      exportsFields.join() === "exports" &&
      mainFields.every((field) => typeof field === "string")
    );
  }

  constructor(
    private readonly options: ResolverOptions,
    private readonly index: DirectoryIndex,
    private readonly files: FastResolver,
  ) {
    this.conditions = new Set(options.conditionNames);
  }

  resolve(context: string, request: string, sinks: PathSinks): ResolveRequest | undefined {
    const [, scope, name, subpath] = PACKAGE_REQUEST.exec(request) ?? [];
    if (name === undefined || this.files.hasAliasFor(request)) return undefined;
    // With `".js": [".js", ".ts"]` the request is first tried as it stands, and must then name the very file.
    const renamed = this.files.extensionAliases.find(([extension]) => request.endsWith(extension));
    if (renamed && (!subpath || renamed[1][0] !== renamed[0])) return undefined;
    const isExact = renamed !== undefined || this.options.fullySpecified === true;
    const importer = this.index.get(context);
    const own = this.files.describe(importer, sinks);
    if (own === "unsure" || this.files.isRemapped(own, request)) return undefined;
    if (own !== "missing" && own.data.name === scope + name) return undefined;
    if (this.options.tsconfig && this.isUnderMappingTsconfig(importer, sinks)) return undefined;

    for (const folder of this.packageFolders(importer, sinks)) {
      const parent = folder !== "unsure" && scope ? this.childOf(folder, scope.slice(0, -1), sinks) : folder;
      if (parent === "unsure") return undefined;
      if (!parent) continue;
      // A file such as node_modules/name.js comes before the folder.
      if (!subpath && this.files.findFile(parent, name, this.files.extensions, sinks)) return undefined;
      const root = this.childOf(parent, name, sinks);
      if (!root) continue;
      const found = root !== "unsure" && this.findInPackage(root, subpath, isExact, sinks);
      return found && found !== "unsure" ? found : undefined;
    }
    return undefined;
  }

  /** The folders of `resolve.modules` that exist, in the order in which they are searched. */
  private *packageFolders(importer: Directory, sinks: PathSinks): Generator<Directory | "unsure"> {
    for (const name of this.options.modules ?? ["node_modules"]) {
      if (isAbsolutePath(name)) {
        yield this.index.get(joinPath(name, "."));
        continue;
      }
      for (let outer: Directory | undefined = importer; outer; outer = outer.parent) {
        const folder = this.childOf(outer, name, sinks);
        if (folder) yield folder;
      }
    }
  }

  private childOf(parent: Directory, name: string, sinks: PathSinks): Directory | "unsure" | undefined {
    const kind = parent.kindOf(name);
    if (kind === "directory") return this.index.get(parent.prefix + name);
    if (kind !== "missing") return "unsure";
    sinks.missingDependencies.add(parent.prefix + name);
    return undefined;
  }

  private findInPackage(root: Directory, subpath: string, isExact: boolean, sinks: PathSinks): Finding {
    const description = this.files.describe(root, sinks);
    if (typeof description === "string" || description.root !== root.path) return "unsure";
    const { data } = description;
    // The package's `browser` field counts even for a file that has a nearer package.json.
    const find = (target: string | undefined, isWhole: boolean): Finding =>
      target === undefined || this.files.isRemapped(description, target)
        ? "unsure"
        : this.files.findTarget(joinPath(root.path, target), "", isWhole, sinks);
    if (data.exports) return find(this.exportedFile(description, `.${subpath}`), true);
    if (subpath) return find(`.${subpath}`, isExact);
    for (const field of (this.options.mainFields ?? ["main"]) as string[]) {
      const main: unknown = data[field];
      if (typeof main === "string") return find(PLAIN_PATH.test(main) ? main : undefined, false);
    }
    return this.files.findMainFile(root, sinks);
  }

  private exportedFile(description: Description, request: string): string | undefined {
    try {
      let read = this.exportsReaders.get(description);
      if (!read) {
        const { processExportsField } = require("enhanced-resolve/lib/util/entrypoints");
        this.exportsReaders.set(
          description,
          (read = processExportsField(description.data.exports) as ExportsReader),
        );
      }
      const [[target = ""]] = read(request, this.conditions);
      return target.startsWith("./") && PLAIN_PATH.test(target) && !/node_modules/i.test(target)
        ? target
        : undefined;
    } catch {
      return undefined;
    }
  }

  private isUnderMappingTsconfig(directory: Directory, sinks: PathSinks): boolean {
    let isMapped = this.mayBeMapped.get(directory);
    if (isMapped !== undefined) return isMapped;
    const isMissing = directory.kindOf("tsconfig.json") === "missing";
    (isMissing ? sinks.missingDependencies : sinks.fileDependencies).add(`${directory.prefix}tsconfig.json`);
    isMapped =
      (!isMissing && MAY_MAP_REQUESTS.test(directory.readText("tsconfig.json") ?? "\0")) ||
      (directory.parent !== undefined && this.isUnderMappingTsconfig(directory.parent, sinks));
    this.mayBeMapped.set(directory, isMapped);
    return isMapped;
  }
}
