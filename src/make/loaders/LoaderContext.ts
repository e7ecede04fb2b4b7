import type { ResolveRequest } from "enhanced-resolve";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Environment } from "../../config/types";
import type { Logger } from "../../diagnostics/logging/Logger";
import type { AssetInfo } from "../../graph/asset";
import type { Module } from "../../graph/Module";
import type { Callback } from "../../support/callbacks";
import type { InputFileSystem } from "../../support/file-system";
import type { Foreign } from "../../support/foreign";
import type { Hash, HashFunction } from "../../support/hash";
import type { SourceMap } from "../module-source";
import type { NormalModule } from "../NormalModule";
import type { ResolverOptions } from "../resolve/ResolverFactory";

export type LoaderResult = [content: string | Buffer, sourceMap?: SourceMap | string | null, meta?: Foreign];

export type LoaderCallback = (error?: Error | null, ...result: Partial<LoaderResult>) => void;
export type ResolveCallback = (
  error: Error | null,
  resource?: string | false,
  result?: ResolveRequest,
) => void;
export type LoadModuleCallback = (
  error: Error | null,
  source?: string | Buffer,
  sourceMap?: object | null,
  module?: Module,
) => void;

export interface ImportModuleOptions {
  layer?: string;
  publicPath?: string;
  baseUri?: string;
}

/** One loader of the chain, as loader-runner keeps it. */
export interface RunningLoader {
  request: string;
  path: string;
  query: string;
  fragment: string;
  options?: string | object | null;
  ident?: string;
  type?: string;
  normal?: ((...input: Foreign[]) => unknown) | null;
  pitch?: ((...input: Foreign[]) => unknown) | null;
  raw?: boolean | null;
  data?: object | null;
  pitchExecuted: boolean;
  normalExecuted: boolean;
}

/** The members that loader-runner adds when the chain starts. */
export interface RunnerContext {
  context: string;
  loaders: RunningLoader[];
  loaderIndex: number;
  request: string;
  remainingRequest: string;
  currentRequest: string;
  previousRequest: string;
  resource: string;
  resourcePath: string;
  resourceQuery: string;
  resourceFragment: string;
  query: Foreign;
  data: Foreign;
  async(): LoaderCallback;
  callback: LoaderCallback;
  cacheable(flag?: boolean): void;
  dependency(file: string): void;
  addDependency(file: string): void;
  addContextDependency(directory: string): void;
  addMissingDependency(path: string): void;
  getDependencies(): string[];
  getContextDependencies(): string[];
  getMissingDependencies(): string[];
  clearDependencies(): void;
}

export interface BundlerContext<Options = Foreign> {
  version: number;
  webpack: boolean;
  mode: "none" | "development" | "production";
  target: string;
  hot?: boolean;
  sourceMap: boolean;
  rootContext: string;
  fs: InputFileSystem;
  environment: Environment;
  hashFunction: HashFunction;
  hashDigest: string;
  hashDigestLength: number;
  hashSalt?: string;
  utils: {
    absolutify(context: string, request: string): string;
    contextify(context: string, request: string): string;
    createHash(algorithm?: HashFunction): Hash;
  };
  getOptions(schema?: object): Options;
  getLogger(name?: string): Logger;
  emitWarning(warning: Error | string): void;
  emitError(error: Error | string): void;
  emitFile(name: string, content: string | Buffer, sourceMap?: SourceMap | string, info?: AssetInfo): void;
  addBuildDependency(file: string): void;
  resolve(context: string, request: string, callback: ResolveCallback): void;
  getResolve(
    options?: ResolverOptions,
  ): (context: string, request: string, callback?: ResolveCallback) => Promise<string | false> | undefined;
  loadModule(request: string, callback: LoadModuleCallback): void;
  importModule(
    request: string,
    options?: ImportModuleOptions,
    callback?: Callback<Foreign>,
  ): Promise<Foreign> | undefined;
  _module: NormalModule;
  _compilation: Compilation;
  _compiler: Compiler;
}

/** `this` in a loader. */
export interface LoaderContext<Options = Foreign> extends RunnerContext, BundlerContext<Options> {}
