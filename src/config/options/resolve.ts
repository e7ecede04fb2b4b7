import type { FileSystem, Resolver, ResolveRequest } from "enhanced-resolve";
import type { OpenRecord } from "../../support/foreign";
import {
  type Infer,
  type Schema,
  array,
  boolean,
  defaultItems,
  each,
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
  array(object({ name: string, alias: aliasTarget, onlyModule: boolean }, ["name", "alias"])),
  record(aliasTarget),
);
const fieldNames = array(oneOrMany(nonEmptyString));

const properties = {
  alias,
  fallback: alias,
  extensionAlias: record(oneOrMany(nonEmptyString)),
  aliasFields: fieldNames,
  mainFields: fieldNames,
  ...each(array(string), "conditionNames", "exportsFields", "importsFields", "extensions", "roots"),
  ...each(array(nonEmptyString), "descriptionFiles", "mainFiles", "modules"),
  ...each(
    boolean,
    "cache",
    "cacheWithContext",
    "enforceExtension",
    "fullySpecified",
    "preferAbsolute",
    "preferRelative",
    "symlinks",
    "useSyncFileSystemCalls",
  ),
  restrictions: array(union(regexp, nonEmptyString)),
  tsconfig: union(boolean, string, object({ configFile: string, references: oneOrMany(string) })),
  unsafeCache: union(boolean, instance<OpenRecord>()),
  cachePredicate: fn<(request: ResolveRequest) => boolean>(),
  fileSystem: instance<FileSystem>(),
  resolver: instance<Resolver>(),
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
  byDependency?: Record<string, ResolveOptions>;
}

export const resolve: Schema<ResolveOptions> = object({
  ...properties,
  byDependency: record(lazy<ResolveOptions>(() => resolve)),
});
