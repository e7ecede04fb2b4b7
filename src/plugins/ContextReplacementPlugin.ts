import type { Compiler } from "../compiler/Compiler";
import { ContextElementDependency } from "../make/context/ContextElementDependency";
import type { ContextResolveData, ResolvedContextData } from "../make/context/ContextModuleFactory";
import type { ElementFinder } from "../make/context/options";
import type { Callback } from "../support/callbacks";
import type { InputFileSystem } from "../support/file-system";
import type { Foreign } from "../support/foreign";
import { matchesPattern } from "../support/glob";
import { isAbsolutePath, joinPath, parseResource } from "../support/paths";

const NAME = "ContextReplacementPlugin";

/** Maps each request that the code makes at run time to the request that is bundled for it. */
type ContextMap = Record<string, string>;
type ContextMapMaker = (fs: InputFileSystem, callback: Callback<ContextMap>) => void;
type Editor = (data: Foreign) => void;

/** Changes the folder, the depth or the pattern of the contexts that match. */
export class ContextReplacementPlugin {
  readonly newContentResource?: string;
  readonly newContentRecursive?: boolean;
  readonly newContentRegExp?: RegExp;
  readonly newContentCallback?: Editor;
  readonly newContentCreateContextMap?: ContextMapMaker;

  /** Each argument after the first may be left out, and is known by its type. */
  constructor(
    readonly resourceRegExp: RegExp,
    ...settings: (string | boolean | RegExp | Editor | ContextMap | ContextMapMaker | undefined)[]
  ) {
    for (const [position, setting] of settings.entries()) {
      if (typeof setting === "string") this.newContentResource = setting;
      else if (typeof setting === "boolean") this.newContentRecursive = setting;
      else if (typeof setting === "function" && position === 0) this.newContentCallback = setting as Editor;
      else if (typeof setting === "function") this.newContentCreateContextMap = setting;
      else if (typeof setting?.test === "function") this.newContentRegExp = setting as RegExp;
      else if (setting) this.newContentCreateContextMap = (_fs, done) => done(null, setting as ContextMap);
    }
  }

  apply(compiler: Compiler): void {
    compiler.hooks.contextModuleFactory.tap(NAME, ({ hooks }) => {
      hooks.beforeResolve.tap(NAME, (data) => {
        if (data && this.matches(data.request)) {
          data.request = this.newContentResource ?? data.request;
          this.edit(data);
        }
        return data;
      });
      hooks.afterResolve.tap(NAME, (data) => {
        const folder = data && [data.resource].flat().find((path) => path && this.matches(path));
        if (folder) this.editResolved(data, folder);
        return data;
      });
    });
  }

  private matches(text: string): boolean {
    return matchesPattern(text, this.resourceRegExp);
  }

  private edit(data: ContextResolveData): void {
    data.recursive = this.newContentRecursive ?? data.recursive;
    data.regExp = this.newContentRegExp ?? data.regExp;
    if (this.newContentCallback) this.newContentCallback(data);
    else for (const dependency of data.dependencies) dependency.critical = false;
  }

  private editResolved(data: ResolvedContextData, folder: string): void {
    data.resource = this.newContentResource ?? data.resource;
    if (this.newContentCreateContextMap) {
      data.resolveDependencies = findInMap(this.newContentCreateContextMap);
    }
    this.edit(data);
    const locate = (path: string) => (isAbsolutePath(path) ? path : joinPath(folder, path));
    if (Array.isArray(data.resource)) data.resource = data.resource.map(locate);

    if (typeof data.resource !== "string" || data.resource === folder) return;
    const { path, query, fragment } = parseResource(data.resource);
    data.resource = locate(path);
    data.resourceQuery ||= query;
    data.resourceFragment ||= fragment;
  }
}

function findInMap(makeMap: ContextMapMaker): ElementFinder {
  return (fs, options, callback) => {
    const { resourceQuery = "", resourceFragment = "", typePrefix, category, referencedExports } = options;
    const toElement = ([key, request]: [string, string]) => {
      const whole = request + resourceQuery + resourceFragment;
      return new ContextElementDependency(whole, key, typePrefix, category, referencedExports);
    };
    makeMap(fs, (error, map = {}) => callback(error, Object.entries(map).map(toElement)));
  };
}
