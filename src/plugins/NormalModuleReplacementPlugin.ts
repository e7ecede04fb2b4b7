import type { Compiler } from "../compiler/Compiler";
import type { CreateData, ResolveData } from "../make/factory-data";
import { matchesPattern } from "../support/glob";
import { dirnameOf, isAbsolutePath, joinPath } from "../support/paths";

const NAME = "NormalModuleReplacementPlugin";

/** Redirects the requests, and the resolved files, that match. */
export class NormalModuleReplacementPlugin {
  constructor(
    readonly resourceRegExp: RegExp,
    readonly newResource: string | ((data: ResolveData) => void),
  ) {}

  apply(compiler: Compiler): void {
    const { resourceRegExp, newResource } = this;
    compiler.hooks.normalModuleFactory.tap(NAME, ({ hooks }) => {
      hooks.beforeResolve.tap(NAME, (data) => {
        if (!matchesPattern(data.request, resourceRegExp)) return;
        if (typeof newResource === "function") newResource(data);
        else data.request = newResource;
      });
      hooks.afterResolve.tap(NAME, (data) => {
        const created = data.createData as CreateData;
        if (!matchesPattern(created.resource, resourceRegExp)) return;
        if (typeof newResource === "function") newResource(data);
        else {
          const folder = dirnameOf(created.resource);
          created.resource = isAbsolutePath(newResource) ? newResource : joinPath(folder, newResource);
          created.context = dirnameOf(created.resource);
        }
      });
    });
  }
}
