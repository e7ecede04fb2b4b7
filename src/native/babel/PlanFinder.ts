/** Asks the project's Babel what is in force for a file, once for all the files that must get the same answer. */
import { readdirSync } from "node:fs";
import * as path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { LoaderContext } from "../../make/loaders/LoaderContext";
import { prepareForNativeResults } from "../../make/loaders/threads/route-loaders";
import { perCompilation } from "../../support/per-compilation";
import { HARMLESS_CUSTOMIZERS, LOADER_CACHE_OPTIONS, SUPPORTED_BABEL } from "../tables/babel-options";
import { type FilePatterns, findFilePatterns } from "./file-patterns";
import { makePlan, type Plan } from "./plan";
import { type Babel, Declined, type Options, requireBeside } from "./project-babel";

/** Where Babel's search upwards for a file's own settings finds something, or ends. */
const SETTINGS_FILE = /^(?:\.babelrc|\.babelignore|package\.json)/;

/** Files under the same config files. */
interface Scope {
  patterns: FilePatterns | undefined;
  /** By the signature of a file. */
  plans: Map<string, Promise<Plan | undefined>>;
}

/** By the loader's request. They last for one compilation, so that an edit of a config file counts. */
const findersOf = perCompilation(() => new Map<string, PlanFinder>());

export class PlanFinder {
  private readonly settingsFolders = new Map<string, string>();
  private readonly scopesByFolder = new Map<string, Promise<Scope | undefined>>();
  private readonly scopesByConfigFiles = new Map<string, Scope>();
  private readonly babel: Babel;
  private readonly options: Options;

  static of(context: LoaderContext): PlanFinder {
    const finders = findersOf(context._compilation);
    const loader = context.loaders[context.loaderIndex];
    const options = context.getOptions();
    const known = finders.get(loader.request);
    // A `use` function may give other options under the same request.
    if (known && isDeepStrictEqual(known.loaderOptions, options)) return known;
    if (!known) prepareForNativeResults(context);
    const finder = new PlanFinder(loader.path, options, context.target);
    finders.set(loader.request, finder);
    return finder;
  }

  constructor(
    private readonly loaderFile: string,
    readonly loaderOptions: Options,
    target: string,
  ) {
    this.options = toBabelOptions(loaderOptions, target);
    this.babel = requireBeside(loaderFile, "@babel/core");
    if (!SUPPORTED_BABEL.test(this.babel.version)) throw new Declined(`Babel ${this.babel.version}`);
  }

  /** Undefined for a file that Babel is told to ignore. */
  async find(file: string): Promise<Plan | undefined> {
    const folder = this.settingsFolderOf(path.dirname(file));
    if (!this.scopesByFolder.has(folder)) this.scopesByFolder.set(folder, this.findScope(file));
    const scope = await this.scopesByFolder.get(folder);
    if (!scope) this.scopesByFolder.delete(folder);
    if (!scope?.patterns) return this.ask(file, []);
    const signature = scope.patterns.signatureOf(file);
    if (!scope.plans.has(signature)) scope.plans.set(signature, this.ask(file, scope.patterns.dependencies));
    return scope.plans.get(signature);
  }

  private async findScope(filename: string): Promise<Scope | undefined> {
    const partial = await this.babel.loadPartialConfigAsync({ ...this.options, filename });
    if (!partial) return undefined;
    const key = [...partial.files].join("\0");
    if (!this.scopesByConfigFiles.has(key)) {
      const patterns = findFilePatterns(this.babel, this.loaderFile, this.options, partial);
      this.scopesByConfigFiles.set(key, { patterns, plans: new Map() });
    }
    return this.scopesByConfigFiles.get(key);
  }

  private async ask(filename: string, dependencies: string[]): Promise<Plan | undefined> {
    const partial = await this.babel.loadPartialConfigAsync({ ...this.options, filename });
    const options = partial && (await this.babel.loadOptionsAsync(partial.options));
    if (!partial || !options) return undefined;
    return makePlan(this.babel, options, [...partial.files, ...dependencies]);
  }

  private settingsFolderOf(folder: string): string {
    if (this.options.babelrc === false) return "";
    let found = this.settingsFolders.get(folder);
    if (found === undefined) {
      const parent = path.dirname(folder);
      const isLast = parent === folder || path.basename(folder) === "node_modules" || holdsSettings(folder);
      this.settingsFolders.set(folder, (found = isLast ? folder : this.settingsFolderOf(parent)));
    }
    return found;
  }
}

function holdsSettings(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => SETTINGS_FILE.test(name));
  } catch {
    return false;
  }
}

/** What babel-loader would hand to Babel, apart from the file and its source map. */
function toBabelOptions(loaderOptions: Options, target: string): Options {
  const { customize, metadataSubscribers, ...options } = loaderOptions;
  if (customize && !HARMLESS_CUSTOMIZERS.test(String(customize))) throw new Declined("the option customize");
  if ((metadataSubscribers as string[] | undefined)?.length)
    throw new Declined("the option metadataSubscribers");
  for (const name of LOADER_CACHE_OPTIONS) delete options[name];
  const abilities = { supportsStaticESM: true, supportsDynamicImport: true, supportsTopLevelAwait: true };
  return {
    ...options,
    caller: { name: "babel-loader", target, ...abilities, ...(options.caller as object) },
  };
}
