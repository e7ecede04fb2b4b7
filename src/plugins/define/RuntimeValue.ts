import type { Module, BuildInfo } from "../../graph/Module";
import type { NormalModule } from "../../make/NormalModule";

/** A string is code. Anything else is written as the code that gives it. */
export type CodeValue =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | RegExp
  | Function
  | RuntimeValue
  | CodeValue[]
  | { [key: string]: CodeValue };

export interface RuntimeValueOptions {
  fileDependencies?: string[];
  contextDependencies?: string[];
  missingDependencies?: string[];
  buildDependencies?: string[];
  version?: string | (() => string);
}

export type Compute = (context: {
  module: NormalModule;
  key: string;
  readonly version: string | undefined;
}) => CodeValue;

const DEPENDENCY_KINDS = [
  "fileDependencies",
  "contextDependencies",
  "missingDependencies",
  "buildDependencies",
] as const;

/** A definition that is computed for each module that uses it. With `true`, that module is built every time. */
export class RuntimeValue {
  readonly options: true | RuntimeValueOptions;

  constructor(
    readonly fn: Compute,
    options: true | string[] | RuntimeValueOptions = {},
  ) {
    this.options = Array.isArray(options) ? { fileDependencies: options } : options;
  }

  get version(): string | undefined {
    const version = this.options === true ? undefined : this.options.version;
    return typeof version === "function" ? version() : version;
  }

  computeFor(module: Module, key: string, version: string | undefined): CodeValue {
    const buildInfo = module.buildInfo!;
    (buildInfo.valueDependencies ??= new Map()).set(versionKey(key), version ?? "");
    if (this.options === true) buildInfo.cacheable = false;
    else addDependencies(buildInfo, this.options);
    return this.fn({ module: module as NormalModule, key, version });
  }
}

function addDependencies(buildInfo: BuildInfo, options: RuntimeValueOptions): void {
  for (const kind of DEPENDENCY_KINDS) {
    for (const path of options[kind] ?? []) buildInfo[kind].add(path);
  }
}

/** The key of a definition in `compilation.valueCacheVersions`. */
export const versionKey = (key: string): string => `DefinePlugin ${key}`;
