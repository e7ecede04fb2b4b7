import type { Resolver } from "enhanced-resolve";
import { awaitCallback } from "../../support/callbacks";
import type { LoaderContext, ResolveCallback } from "./LoaderContext";

/** What `this.getResolve()` gives. The paths that it looks at become dependencies of the loader's module. */
export function createResolve(resolver: Resolver, context: LoaderContext) {
  const resolve = (folder: string, request: string, callback: ResolveCallback) => {
    const sinks = {
      fileDependencies: { add: (path: string) => context.addDependency(path) },
      contextDependencies: { add: (path: string) => context.addContextDependency(path) },
      missingDependencies: { add: (path: string) => context.addMissingDependency(path) },
    };
    resolver.resolve({}, folder, request, sinks, callback);
  };
  return (folder: string, request: string, callback?: ResolveCallback) => {
    if (callback) return void resolve(folder, request, callback);
    return awaitCallback<string | false>((done) => resolve(folder, request, done));
  };
}
