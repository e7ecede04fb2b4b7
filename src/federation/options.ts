/** The options of the federation plugins. */
import { externalsType } from "../config/options/externals";
import { library } from "../config/options/library";
import {
  type Infer,
  type Schema,
  array,
  boolean,
  each,
  nonEmptyString,
  object,
  off,
  oneOrMany,
  record,
  regexp,
  relativePath,
  string,
  union,
} from "../config/schema";

/** A table by name, or a list of names and such tables. */
export type Listing<Config, Short = string> =
  Record<string, Config | Short> | (string | Record<string, Config | Short>)[];

function listing<Config, Short>(
  config: Schema<Config>,
  short: Schema<Short>,
): Schema<Listing<Config, Short>> {
  const table = record(union(config, short));
  return union(table, array(union(nonEmptyString, table))) as Schema<Listing<Config, Short>>;
}

const requests = oneOrMany(nonEmptyString);
const filter = object({ request: union(string, regexp), version: string });
const sharedBasics = {
  ...each(nonEmptyString, "shareKey", "shareScope"),
  ...each(filter, "include", "exclude"),
  eager: boolean,
};
const consuming = {
  ...each(boolean, "singleton", "strictVersion"),
  import: union(off, nonEmptyString),
  packageName: nonEmptyString,
  requiredVersion: union(off, string),
};
const providing = { version: union(off, string) };

const exposeConfig = object({ import: requests, name: string }, ["import"]);
const remoteConfig = object({ external: requests, shareScope: nonEmptyString }, ["external"]);
const consumeConfig = object({ ...sharedBasics, ...consuming });
const provideConfig = object({ ...sharedBasics, ...providing });
const sharedConfig = object({ ...sharedBasics, ...consuming, ...providing });

const shareScope = nonEmptyString;
const container = {
  name: nonEmptyString,
  exposes: listing(exposeConfig, requests),
  filename: relativePath,
  runtime: union(off, nonEmptyString),
  library,
  shareScope,
};
const references = { remoteType: externalsType, remotes: listing(remoteConfig, requests), shareScope };
const shared = listing(sharedConfig, nonEmptyString);

export const containerOptions = object(container, ["name", "exposes"]);
export const referenceOptions = object(references, ["remoteType", "remotes"]);
export const consumeOptions = object({ consumes: listing(consumeConfig, nonEmptyString), shareScope }, [
  "consumes",
]);
export const provideOptions = object({ provides: listing(provideConfig, nonEmptyString), shareScope }, [
  "provides",
]);
export const shareOptions = object({ shared, shareScope }, ["shared"]);
export const federationOptions = object({ ...container, ...references, shared });

export type Requests = Infer<typeof requests>;
export type ExposeConfig = Infer<typeof exposeConfig>;
export type RemoteConfig = Infer<typeof remoteConfig>;
export type ConsumeConfig = Infer<typeof consumeConfig>;
export type ProvideConfig = Infer<typeof provideConfig>;
export type SharedConfig = Infer<typeof sharedConfig>;

export const DEFAULT_SCOPE = "default";

/** The entries of a listing. `expand` spells out those that are a bare request or a list of them. */
export function entriesOf<Config extends object, Short extends string | string[]>(
  listed: Listing<Config, Short> | undefined,
  expand: (short: Short, key: string) => Config,
): [string, Config][] {
  const tables = [listed ?? []]
    .flat()
    .map((item) => (typeof item === "string" ? { [item]: item as Short } : item));
  return tables.flatMap((table) =>
    Object.entries(table).map(([key, value]): [string, Config] => {
      const isShort = typeof value === "string" || Array.isArray(value);
      return [key, isShort ? expand(value as Short, key) : (value as Config)];
    }),
  );
}

/** Puts every key of a listing under a folder or package name. */
export function scope<Config extends object>(
  name: string,
  listed: Listing<Config, string | string[]>,
): Record<string, Config | string | string[]> {
  const entries = entriesOf<object, string | string[]>(listed, (short) => short as object);
  return Object.fromEntries(
    entries.map(([key, value]) => [`${name}/${key.replace(/^\.\//, "")}`, value as Config]),
  );
}
