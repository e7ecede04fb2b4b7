import type { CachedInputFileSystem } from "enhanced-resolve";
import type { FileSystemInfo } from "../../../cache/FileSystemInfo";
import { createHash } from "../../../support/hash";
import { absolutify, contextify } from "../../../support/paths";
import type { ResolverFactory, ResolverOptions } from "../../resolve/ResolverFactory";
import { createResolve } from "../create-resolve";
import type { LoaderContext } from "../LoaderContext";
import { readOptions } from "../read-options";
import { EFFECTS, type Effects, type LoaderSetup, type LoaderJob } from "./messages";

const MAIN_THREAD_ONLY = [
  "loaders",
  "data",
  "loadModule",
  "importModule",
  "emitFile",
  "emitError",
  "emitWarning",
  "clearDependencies",
  "getDependencies",
  "getContextDependencies",
  "getMissingDependencies",
];
const FILE_CACHE_MS = 60_000;

function ignore(): void {}

/** Makes the `this` of one loader in a worker, from the part of the real context that can be copied there. */
export class WorkerLoaderContexts {
  /** Ends the running call, whatever the loader makes of the error that it then meets. */
  giveBack = ignore;
  // Loaders key their caches by the identity of these three.
  readonly options: LoaderSetup["options"];
  private readonly compiler: object;
  private compilation!: LoaderContext["_compilation"];
  private disk?: { fileSystem: CachedInputFileSystem; resolverFactory: ResolverFactory };
  private readonly sharedMembers: object;

  constructor(public setup: LoaderSetup) {
    this.options = setup.options;
    const plugins = setup.pluginNames.map((name) => this.partial({ constructor: { name } }));
    this.compiler = this.partial({ options: this.partial({ plugins }) });
    this.sharedMembers = this.createSharedMembers();
  }

  beginCompilation(setup: LoaderSetup): void {
    this.setup = setup;
    this.disk = undefined;
    this.compilation = this.partial({
      options: this.partial({ experiments: this.partial(setup.experiments) }),
      outputOptions: this.partial(setup.output),
      fileSystemInfo: this.partial({ getFileTimestamp: this.createTimestampReader() }),
    });
  }

  /** babel-loader's own cache asks for the times of the files that Babel's plugins have read. */
  private createTimestampReader(): FileSystemInfo["getFileTimestamp"] {
    let info: FileSystemInfo | undefined;
    return (path, callback) => {
      const { FileSystemInfo } =
        require("../../../cache/FileSystemInfo") as typeof import("../../../cache/FileSystemInfo");
      info ??= new FileSystemInfo(require("node:fs"));
      info.getFileTimestamp(path, callback);
    };
  }

  createContext(job: LoaderJob, { calls, buildMeta }: Effects): LoaderContext {
    const context: LoaderContext = Object.assign(Object.create(this.sharedMembers), job.members);
    for (const method of EFFECTS) {
      context[method] = (argument: unknown) => void calls.push([method, argument]);
    }
    context.dependency = context.addDependency;
    context.getResolve = (more) => createResolve(this.resolverFor(job, more), context);
    context.resolve = (...request) => void context.getResolve()(...request);
    context._module = this.partial({ type: job.moduleType, buildMeta });
    context._compilation = this.compilation;
    for (const name of job.foreignMembers) Object.defineProperty(context, name, { get: this.refuse });
    return context;
  }

  private createSharedMembers(): object {
    const logger = this.partial({ debug: ignore, time: ignore, timeEnd: ignore });
    const members = {
      query: this.options ?? "",
      utils: {
        absolutify,
        contextify,
        createHash: (algorithm?: string) =>
          createHash(algorithm ?? this.compilation.outputOptions.hashFunction),
      },
      getOptions: (schema: object) => readOptions(this.options, schema, this.setup.validatesOptions),
      getLogger: () => logger,
      _compiler: this.compiler,
    };
    for (const name of MAIN_THREAD_ONLY) {
      Object.defineProperty(members, name, { get: this.refuse, set: ignore });
    }
    return Object.defineProperty(members, "fs", { get: () => this.openDisk().fileSystem });
  }

  private resolverFor(job: LoaderJob, more?: ResolverOptions) {
    if (!this.setup.resolve || job.hasOwnResolveOptions) this.refuse();
    return this.openDisk().resolverFactory.get("normal", more);
  }

  /** Most loaders ask for neither a file system nor a resolver, which take long to load. */
  private openDisk() {
    if (this.disk) return this.disk;
    const { CachedInputFileSystem } = require("enhanced-resolve") as typeof import("enhanced-resolve");
    const { cleverMerge } = require("../../../config/merge") as typeof import("../../../config/merge");
    const { ResolverFactory } =
      require("../../resolve/ResolverFactory") as typeof import("../../resolve/ResolverFactory");
    const fileSystem = new CachedInputFileSystem(require("node:fs"), FILE_CACHE_MS);
    const resolverFactory = new ResolverFactory();
    resolverFactory.hooks.resolveOptions
      .for("normal")
      .tap("LoaderCallQueue", (options) => ({ ...cleverMerge(this.setup.resolve, options), fileSystem }));
    return (this.disk = { fileSystem, resolverFactory });
  }

  private readonly refuse = (): never => {
    this.giveBack();
    throw new Error("This part of the loader context exists only on the main thread.");
  };

  /** Stands in for an object of which only the listed members may be read. */
  private partial<Whole>(members: object): Whole {
    const get = (target: object, name: string | symbol) =>
      name in target ? Reflect.get(target, name) : this.refuse();
    return new Proxy(members, { get }) as Whole;
  }
}
