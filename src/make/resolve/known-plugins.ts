/** The `resolve.plugins` that are known to leave most relative requests alone, so that those keep the fast path. */
import * as path from "node:path";
import type { ResolveRequest } from "enhanced-resolve";

export interface KnownResolverPlugin {
  /** Whether it would let this answer to a relative request from `folder` stand. */
  leavesAlone(folder: string, answer: ResolveRequest): boolean;
  /** Its other answers may differ between two importers in one folder. */
  readsImporter: boolean;
}

/** By the name of the plugin's class. */
const KNOWN_PLUGINS = new Map<string, (plugin: Record<string, unknown>) => KnownResolverPlugin | undefined>([
  // Of tsconfig-paths-webpack-plugin. It maps only the requests that do not start with a dot.
  ["TsconfigPathsPlugin", () => ({ leavesAlone: () => true, readsImporter: false })],
  // Of Create React App. It refuses only a request that leads from its source folders to a file outside them.
  [
    "ModuleScopePlugin",
    ({ appSrcs }) => {
      if (!Array.isArray(appSrcs)) return undefined;
      const isInSources = (file: string) =>
        appSrcs.some((root) => (file + path.sep).startsWith(root + path.sep));
      const leavesAlone = (folder: string, answer: ResolveRequest) =>
        /[\\/]node_modules[\\/]/.test(answer.descriptionFileRoot ?? "") ||
        (isInSources(folder) && isInSources(String(answer.path)));
      return { leavesAlone, readsImporter: true };
    },
  ],
]);

/** Undefined if one of the plugins is not known. */
export function describeResolverPlugins(plugins: unknown[]): KnownResolverPlugin[] | undefined {
  const known = plugins.map((plugin) =>
    KNOWN_PLUGINS.get(Object(plugin).constructor?.name)?.(Object(plugin)),
  );
  return known.every((plugin) => plugin !== undefined) ? known : undefined;
}
