import type { Compilation } from "../../../compiler/Compilation";
import type { Compiler } from "../../../compiler/Compiler";
import { buildHttp } from "../../../config/options/experiments";
import { validatePluginOptions } from "../../../config/validate";
import type { ResolveData, ResourceData } from "../../factory-data";
import { NormalModule } from "../../NormalModule";
import type { NormalModuleFactory } from "../../NormalModuleFactory";
import { type HttpUriOptions, RemoteFiles } from "./RemoteFiles";

const NAME = "HttpUriPlugin";

/** `experiments.buildHttp`: bundles what `http:` and `https:` requests name, and pins it in a lockfile. */
export class HttpUriPlugin {
  constructor(readonly options: HttpUriOptions) {
    validatePluginOptions(NAME, buildHttp, options);
  }

  apply(compiler: Compiler): void {
    let files: RemoteFiles;
    compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory }) => {
      // Child compilations share the lockfile of their parent.
      if (compilation.compiler === compiler) files = new RemoteFiles(compiler, this.options);
      for (const scheme of ["http", "https"]) handleScheme(scheme, files, compilation, normalModuleFactory);
    });
    compiler.hooks.afterCompile.tapPromise(NAME, () => files.save());
  }
}

function handleScheme(
  scheme: string,
  files: RemoteFiles,
  compilation: Compilation,
  factory: NormalModuleFactory,
): void {
  const locate = async (url: URL, resource: ResourceData, data: ResolveData) => {
    data.fileDependencies.add(files.lockfilePath);
    const { contentType, resolved } = await files.get(url.href);
    resource.data.mimetype = contentType.split(";")[0].trim();
    Object.assign(resource, {
      resource: url.href,
      path: url.origin + url.pathname,
      query: url.search,
      fragment: url.hash,
      context: new URL(".", resolved).href.slice(0, -1),
    });
    return true as const;
  };
  factory.hooks.resolveForScheme
    .for(scheme)
    .tapPromise(NAME, (resource, data) => locate(new URL(resource.resource), resource, data));
  factory.hooks.resolveInScheme.for(scheme).tapPromise(NAME, async (resource, data) => {
    // A bare name in a remote module is one of the project's packages.
    if (data.dependencyType !== "url" && !/^\.{0,2}\//.test(resource.resource)) return undefined;
    return locate(new URL(resource.resource, `${data.context}/`), resource, data);
  });
  NormalModule.getCompilationHooks(compilation)
    .readResource.for(scheme)
    .tapPromise(NAME, async (context) => {
      context.addDependency(files.lockfilePath);
      return (await files.get(context._module.resource)).content;
    });
}
