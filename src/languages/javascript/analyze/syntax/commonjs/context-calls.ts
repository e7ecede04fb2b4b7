// `require.context()` and `import.meta.webpackContext()`, which ask for a context outright.
import { unreadableCall } from "../../../../../diagnostics/catalogue/syntax";
import { rangeOf, type CallNode } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import type { NameHandler } from "../../NameTable";
import type { SyntaxFeature } from "../index";
import { alwaysPresent } from "../replacements";
import { EXPORT_NAMES, exportPaths, groupOptionsOf } from "../requests/chunk-options";
import { patternOf, staticRequest } from "../requests/formulas";
import {
  BOOLEAN,
  checkOptions,
  isRecord,
  oneOf,
  ORDER,
  PRIORITY,
  readData,
  REGEXP,
  STRING,
  type OptionsOf,
} from "../requests/options";

const CONTEXT_OPTIONS = {
  recursive: BOOLEAN,
  regExp: REGEXP,
  mode: oneOf("sync", "eager", "weak", "async-weak", "lazy", "lazy-once"),
  include: REGEXP,
  exclude: REGEXP,
  prefetch: ORDER,
  preload: ORDER,
  fetchPriority: PRIORITY,
  chunkName: STRING,
  exports: EXPORT_NAMES,
};

export const addRequireContext: SyntaxFeature = (names, { options, sourceType }) => {
  if (options.requireContext === false || sourceType === "module") return;
  names.add("require.context", { ...alwaysPresent("function"), call: rewriteRequireContext });
};

/** Arguments that cannot be read make it an indirect use of `require`, which has its own warning. */
function rewriteRequireContext(analysis: Analysis, node: CallNode): boolean {
  const [recursive, regExp, mode] = node.arguments.slice(1).map((operand) => readData(analysis, operand));
  let isReadable = node.arguments.length <= 4;
  const options = checkOptions({ recursive, regExp, mode }, CONTEXT_OPTIONS, () => (isReadable = false));
  return isReadable && addContext(analysis, node, "require.context", "commonjs", options);
}

export const importMetaContext: NameHandler = {
  ...alwaysPresent("function"),
  call(analysis, node) {
    const given = node.arguments[1] ? readData(analysis, node.arguments[1]) : Object.create(null);
    const options =
      isRecord(given) &&
      checkOptions(given, CONTEXT_OPTIONS, (problem) => analysis.report("error", problem, node));
    if (options && addContext(analysis, node, "import.meta.webpackContext", "esm", options)) return true;
    analysis.report(
      "error",
      unreadableCall("import.meta.webpackContext()", "it takes a string and an object literal"),
      node,
    );
    return false;
  },
};

function addContext(
  analysis: Analysis,
  node: CallNode,
  type: string,
  category: string,
  options: OptionsOf<typeof CONTEXT_OPTIONS>,
): boolean {
  const request = staticRequest(analysis, node.arguments[0]);
  if (request === undefined) return false;
  const {
    mode = "sync",
    recursive = true,
    regExp = /^\.\/.*$/,
    include,
    exclude,
    chunkName,
    exports,
  } = options;
  analysis.addDependency({
    kind: "folder",
    type,
    category,
    request,
    options: {
      mode,
      recursive,
      chunkName,
      regExp: patternOf(regExp),
      include: include && patternOf(include),
      exclude: exclude && patternOf(exclude),
      referencedExports: exports === undefined ? undefined : exportPaths(exports),
      groupOptions: groupOptionsOf(options),
    },
    range: rangeOf(node),
    replaced: rangeOf(node),
    suffix: "",
    optional: analysis.inTry,
  });
  return true;
}
