/** Node's import hooks. On older versions of Node they run on a thread of their own. */
import type { ResolveHook } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isForRequire } from "../../support/import-hooks";
import { DEEP_PATH_FOLDER, OWN_CODE, isMainRequest, isWebpackRequest } from "./locations";
import { refuseDeadPackage, resolveWebpackRequest } from "./require";

export const resolve: ResolveHook = (request, context, nextResolve) => {
  refuseDeadPackage(request);
  if (!isWebpackRequest(request) || isForRequire(context)) return nextResolve(request, context);
  const { parentURL = "the main script" } = context;
  const requester = parentURL.startsWith("file:") ? fileURLToPath(parentURL) : parentURL;
  return { url: urlOfWebpackRequest(request, requester), shortCircuit: true };
};

export function urlOfWebpackRequest(request: string, requester: string): string {
  if (isMainRequest(request)) return pathToFileURL(path.join(OWN_CODE, "index.mjs")).href;
  const filename = resolveWebpackRequest(request, requester);
  if (!filename.startsWith(DEEP_PATH_FOLDER + path.sep)) return pathToFileURL(filename).href;

  // Node cannot tell the names that a deep path exports, so a small module hands on what `require` gives for it.
  const names = Object.keys(require.cache[filename]!.exports).filter((name) =>
    /^(?!default$)[a-z_$][\w$]*$/i.test(name),
  );
  const source = `import { createRequire } from "node:module";
    const value = createRequire(${JSON.stringify(__filename)})(${JSON.stringify(request)});
    export default value;
    ${names.map((name) => `const _${name} = value.${name}; export { _${name} as ${name} };`).join("\n")}`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}
