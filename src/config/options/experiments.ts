import type { Module } from "../../graph/Module";
import type { Foreign, ForeignFunction } from "../../support/foreign";
import {
  absolutePath,
  anything,
  array,
  boolean,
  each,
  fn,
  literal,
  number,
  object,
  off,
  openObject,
  record,
  regexp,
  string,
  union,
} from "../schema";
import { globCondition } from "./common";

const allowedUris = array(union(regexp, string, fn<(uri: string) => boolean>()));

export const buildHttp = object(
  {
    allowedUris,
    cacheLocation: union(off, absolutePath),
    lockfileLocation: absolutePath,
    proxy: string,
    frozen: boolean,
    upgrade: boolean,
  },
  ["allowedUris"],
);

export const lazyCompilation = object({
  entries: boolean,
  imports: boolean,
  test: union(regexp, string, globCondition, fn<(module: Module) => boolean>()),
  backend: union(
    fn<ForeignFunction>(),
    object({
      client: string,
      protocol: literal("http", "https"),
      listen: union(number, record(anything), fn<(server: Foreign) => void>()),
      server: union(record(anything), fn<() => Foreign>()),
    }),
  ),
});

/** Open, because experiments that became the default (`topLevelAwait`, `layers`) are still written. */
export const experiments = openObject({
  ...each(union(boolean, literal("auto")), "asyncWebAssembly", "css", "html", "typescript"),
  ...each(
    boolean,
    "backCompat",
    "cacheUnaffected",
    "deferImport",
    "futureDefaults",
    "outputModule",
    "sourceImport",
    "syncWebAssembly",
  ),
  buildHttp: union(allowedUris, buildHttp),
  lazyCompilation: union(boolean, lazyCompilation),
});
