import type { Module } from "../../graph/Module";
import type { Foreign, ForeignFunction } from "../../support/foreign";
import {
  absolutePath,
  anything,
  array,
  boolean,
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
    /** The URLs that may be downloaded. A string allows all that start with it. */
    allowedUris,
    /** The folder for copies of the downloads, meant to be committed. `false` keeps none. */
    cacheLocation: union(off, absolutePath),
    /** The file that lists each URL with a checksum of its content. */
    lockfileLocation: absolutePath,
    /** The URL of a proxy to download through. */
    proxy: string,
    /** Fails the build where the lockfile would have to change. */
    frozen: boolean,
    /** Downloads locked URLs again, and takes their new content. */
    upgrade: boolean,
  },
  ["allowedUris"],
);

export const lazyCompilation = object({
  /** Leaves an entry unbuilt until a page loads it. */
  entries: boolean,
  /** Leaves the target of an `import()` unbuilt until the call runs. */
  imports: boolean,
  /** Only modules that match are left for later. */
  test: union(regexp, string, globCondition, fn<(module: Module) => boolean>()),
  /** The server by which pages ask for a module: its settings, or a function that replaces it. */
  backend: union(
    fn<ForeignFunction>(),
    object({
      /** The module that talks to the server from the page. */
      client: string,
      /** The protocol by which pages reach the server. */
      protocol: literal("http", "https"),
      /** The port, the options of `server.listen`, or a function that makes the server listen. */
      listen: union(number, record(anything), fn<(server: Foreign) => void>()),
      /** The options of `createServer`, or a function that returns a server. */
      server: union(record(anything), fn<() => Foreign>()),
    }),
  ),
});

/** Open, because experiments that became the default (`topLevelAwait`, `layers`) are still written. */
export const experiments = openObject({
  /** Imports .wasm files as asynchronous modules. "auto" does so unless a rule handles them. */
  asyncWebAssembly: union(boolean, literal("auto")),
  /** Bundles stylesheets and CSS modules without loaders. "auto" does so unless a rule handles them. */
  css: union(boolean, literal("auto")),
  /** Treats HTML files as modules, whose scripts, styles and images are bundled. */
  html: union(boolean, literal("auto")),
  /** Compiles TypeScript without a loader or a type check. "auto" does so unless a rule handles it. */
  typescript: union(boolean, literal("auto")),
  /** Asks webpack for the APIs of webpack 4. mypack has them whatever this says. */
  backCompat: boolean,
  /** Sets the default of `cache.cacheUnaffected`. */
  cacheUnaffected: boolean,
  /** Allows `import defer`, which runs a module when one of its exports is first read. */
  deferImport: boolean,
  /** Takes the defaults that are planned for webpack 6. */
  futureDefaults: boolean,
  /** Allows `output.module`, which writes the bundle as ES modules. */
  outputModule: boolean,
  /** Allows `import source`, which gives a WebAssembly module compiled but not instantiated. */
  sourceImport: boolean,
  /** Imports .wasm files as synchronous modules, as webpack 4 did. */
  syncWebAssembly: boolean,
  /** Downloads and bundles imports of http and https URLs. A list is short for `allowedUris`. */
  buildHttp: union(allowedUris, buildHttp),
  /** In development, builds entries and `import()` targets only when a page asks for them. */
  lazyCompilation: union(boolean, lazyCompilation),
});
