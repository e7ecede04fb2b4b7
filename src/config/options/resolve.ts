import type { FileSystem, Resolver, ResolveRequest } from "enhanced-resolve";
import type { OpenRecord } from "../../support/foreign";
import {
  type Infer,
  type Schema,
  array,
  boolean,
  defaultItems,
  falsy,
  fn,
  instance,
  lazy,
  nonEmptyString,
  object,
  off,
  oneOrMany,
  record,
  regexp,
  string,
  union,
} from "../schema";
import type { PluginApply } from "./common";

const aliasTarget = union(array(nonEmptyString), off, nonEmptyString);
const alias = union(
  array(
    object(
      {
        /** The request to replace. */
        name: string,
        /** What to resolve in its place. `false` gives an empty module. */
        alias: aliasTarget,
        /** Replaces only the exact request, not paths below it. */
        onlyModule: boolean,
      },
      ["name", "alias"],
    ),
  ),
  record(aliasTarget),
);
const fieldNames = array(oneOrMany(nonEmptyString));

const properties = {
  /**
   * Requests to replace before they are resolved. A key that ends in `$` matches exactly; `false` gives an
   * empty module.
   */
  alias,
  /** Like `alias`, but tried only for a request that is not found. */
  fallback: alias,
  /** Extensions to try in place of the written one, such as ".ts" for ".js". */
  extensionAlias: record(oneOrMany(nonEmptyString)),
  /** The fields of package.json that replace a package's files, such as "browser". */
  aliasFields: fieldNames,
  /** The fields of package.json that name a package's main file, best first. */
  mainFields: fieldNames,
  /** The conditions that hold in `exports` and `imports` of package.json, such as "import" or "browser". */
  conditionNames: array(string),
  /** The fields of package.json that list what others may import. */
  exportsFields: array(string),
  /** The fields of package.json that map requests that start with `#`. */
  importsFields: array(string),
  /** The extensions to try on a request, in order. "..." stands for the usual ones. */
  extensions: array(string),
  /** The folders in which to look for a request that starts with a slash. */
  roots: array(string),
  /** The names of the files that describe a package, by default package.json. */
  descriptionFiles: array(nonEmptyString),
  /** The files to try when a request names a folder, by default index. */
  mainFiles: array(nonEmptyString),
  /**
   * Where packages are: a name such as node_modules is sought in every parent folder, an absolute path
   * only there.
   */
  modules: array(nonEmptyString),
  /** Remembers what requests resolved to. */
  cache: boolean,
  /** Makes details of the importer part of the key in `unsafeCache`. */
  cacheWithContext: boolean,
  /** Always appends one of `extensions`, so that a request is never tried as it is written. */
  enforceExtension: boolean,
  /** Tries no extensions and no index files, as Node does for ES modules. */
  fullySpecified: boolean,
  /** Tries a request that starts with a slash as an absolute path before it tries `roots`. */
  preferAbsolute: boolean,
  /** Tries `name` as `./name` before it looks for a package. */
  preferRelative: boolean,
  /** Follows symbolic links, so that a module is known by its real path. */
  symlinks: boolean,
  /** Reads the disk with blocking calls. */
  useSyncFileSystemCalls: boolean,
  /** Folders or patterns that every result must match. */
  restrictions: array(union(regexp, nonEmptyString)),
  /** Resolves by `paths` and `baseUrl` of a tsconfig.json. A string is the file's path. */
  tsconfig: union(
    boolean,
    string,
    object({
      /** The path of the tsconfig.json. */
      configFile: string,
      /** The referenced projects whose paths count too, or "auto" for those that the file lists. */
      references: oneOrMany(string),
    }),
  ),
  /** Remembers results without checking the disk again. An object is used as the store. */
  unsafeCache: union(boolean, instance<OpenRecord>()),
  /** Chooses the requests that `unsafeCache` remembers. */
  cachePredicate: fn<(request: ResolveRequest) => boolean>(),
  /** The file system to search, by default the compiler's. */
  fileSystem: instance<FileSystem>(),
  /** A ready-made enhanced-resolve resolver to use. */
  resolver: instance<Resolver>(),
  /** Plugins for enhanced-resolve. */
  plugins: array(
    union(
      defaultItems,
      falsy,
      instance<{ apply: PluginApply<Resolver> }>("apply"),
      fn<(this: Resolver, resolver: Resolver) => void>(),
    ),
  ),
};

export interface ResolveOptions extends Infer<ReturnType<typeof object<typeof properties>>> {
  /** Options for one kind of request only, such as "esm", "commonjs" or "url". */
  byDependency?: Record<string, ResolveOptions>;
}

export const resolve: Schema<ResolveOptions> = object({
  ...properties,
  /** Options for one kind of request only, such as "esm", "commonjs" or "url". */
  byDependency: record(lazy<ResolveOptions>(() => resolve)),
});
