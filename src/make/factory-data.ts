/** What the hooks of NormalModuleFactory pass to plugins. */
import type { ResolveRequest } from "enhanced-resolve";
import type { ResolveOptions } from "../config/types";
import type { Module } from "../graph/Module";
import type { ModuleDependency } from "../graph/ModuleDependency";
import type { Generator } from "../languages/Generator";
import type { Parser } from "../languages/Parser";
import type { OpenRecord } from "../support/foreign";
import type { LazySet } from "../support/LazySet";
import type { ContextInfo } from "./ModuleFactory";
import type { LoaderItem } from "./rules/use";

export interface ResolveData {
  contextInfo: ContextInfo;
  resolveOptions?: ResolveOptions;
  context: string;
  request: string;
  phase?: string;
  attributes?: Record<string, string>;
  dependencies: ModuleDependency[];
  dependencyType: string;
  createData: Partial<CreateData>;
  fileDependencies: LazySet<string>;
  missingDependencies: LazySet<string>;
  contextDependencies: LazySet<string>;
  /** What stands in for a request that a plugin ignores. */
  ignoredModule?: Module;
  /** False makes a rebuild ask for this request again. */
  cacheable: boolean;
}

export interface ResourceResolveData extends Partial<ResolveRequest> {
  mimetype?: string;
  parameters?: string;
  encoding?: "base64" | false;
  encodedContent?: string;
}

export interface ResourceData {
  resource: string;
  path?: string;
  query?: string;
  fragment?: string;
  context?: string;
  data: ResourceResolveData;
}

export interface NormalModuleData {
  layer?: string | null;
  type: string;
  /** With every loader, resolved. */
  request: string;
  /** With the inline loaders only, resolved. */
  userRequest: string;
  /** As it was written. */
  rawRequest: string;
  loaders: LoaderItem[];
  /** How many of them come from rules with `enforce`, which do not take a file over from a built-in language. */
  enforcedLoaders?: number;
  resource: string;
  resourceResolveData?: ResourceResolveData;
  context?: string | null;
  matchResource?: string;
  parser: Parser;
  parserOptions?: OpenRecord;
  generator: Generator;
  generatorOptions?: OpenRecord;
  resolveOptions?: ResolveOptions;
  extractSourceMap?: boolean;
}

/** The effects of the matching rules, apart from their loaders. */
export interface RuleSettings {
  type: string;
  layer?: string;
  sideEffects?: boolean;
  extractSourceMap?: boolean;
  parser?: OpenRecord;
  generator?: OpenRecord;
  resolve?: ResolveOptions;
}

export interface CreateData extends NormalModuleData {
  settings: RuleSettings;
}
