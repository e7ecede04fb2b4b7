import type { ResolveOptions } from "../config/types";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";

export interface ContextInfo {
  /** The path of the importing module, or empty for an entry. */
  issuer: string;
  issuerLayer?: string | null;
  compiler?: string;
}

export interface ModuleFactoryCreateData {
  contextInfo: ContextInfo;
  resolveOptions?: ResolveOptions;
  context: string;
  /** Dependencies of one module that make the same request. */
  dependencies: Dependency[];
}

/** The paths whose change could alter an answer. */
export interface WatchedPaths {
  fileDependencies: Iterable<string>;
  contextDependencies: Iterable<string>;
  missingDependencies: Iterable<string>;
}

export interface ModuleFactoryResult extends Partial<WatchedPaths> {
  /** Absent when the request is to be ignored. */
  module?: Module;
  cacheable?: boolean;
}

export type ModuleFactoryCallback = (error?: Error | null, result?: ModuleFactoryResult) => void;

/** Makes the module that a dependency asks for. */
export abstract class ModuleFactory {
  abstract create(data: ModuleFactoryCreateData, callback: ModuleFactoryCallback): void;
}

/** For dependencies that stand for no module. */
export class NullFactory extends ModuleFactory {
  create(_data: ModuleFactoryCreateData, callback: ModuleFactoryCallback): void {
    callback();
  }
}
