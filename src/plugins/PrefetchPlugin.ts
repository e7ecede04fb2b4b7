import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import { dependencyOfType } from "../graph/ModuleDependency";
import { NormalModule } from "../make/NormalModule";
import { awaitCallback } from "../support/callbacks";

class PrefetchDependency extends dependencyOfType("prefetch", "esm") {}

function prefetch(
  compilation: Compilation,
  context: string,
  dependency: PrefetchDependency,
): Promise<unknown> {
  return awaitCallback<unknown>((done) => compilation.addModuleChain(context, dependency, done));
}

/** Starts to build a module before anything imports it. */
export class PrefetchPlugin {
  readonly context?: string;
  readonly request: string;

  constructor(contextOrRequest: string, request?: string) {
    this.context = request ? contextOrRequest : undefined;
    this.request = request ?? contextOrRequest;
  }

  apply(compiler: Compiler): void {
    compiler.hooks.make.tapPromise("PrefetchPlugin", async (compilation) => {
      await prefetch(compilation, this.context ?? compiler.context, new PrefetchDependency(this.request));
    });
  }
}

/** Starts to build, all at once, the modules of the last compilation. */
export class AutomaticPrefetchPlugin {
  apply(compiler: Compiler): void {
    let requests: { context: string; request: string }[] = [];
    compiler.hooks.afterCompile.tap("AutomaticPrefetchPlugin", (compilation) => {
      if (compilation.compiler !== compiler) return;
      requests = [...compilation.modules]
        .filter((module) => module instanceof NormalModule)
        .map(({ context, request }) => ({ context: context ?? compiler.context, request }));
    });
    compiler.hooks.make.tapPromise("AutomaticPrefetchPlugin", async (compilation) => {
      const builds = requests.map(({ context, request }) =>
        prefetch(compilation, context, new PrefetchDependency(`!!${request}`)),
      );
      requests = [];
      await Promise.all(builds);
    });
  }
}
