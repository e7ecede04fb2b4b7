// `import.meta.glob("./pages/*.js", { eager: true })`.
import { unreadableCall } from "../../../../../diagnostics/catalogue/syntax";
import { rangeOf, type CallNode } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import type { NameHandler } from "../../NameTable";
import { alwaysPresent, guardStatement } from "../replacements";
import {
  BOOLEAN,
  checkOptions,
  isRecord,
  isString,
  optionKind,
  readData,
  STRING,
  writtenEntries,
} from "../requests/options";

type Query = string | Record<string, string | number | boolean>;

const GLOB_OPTIONS = {
  eager: BOOLEAN,
  import: STRING,
  base: STRING,
  exhaustive: BOOLEAN,
  caseSensitive: BOOLEAN,
  query: optionKind<Query>(
    "a string, or an object of strings, numbers and booleans",
    (value) =>
      isString(value) ||
      (isRecord(value) &&
        Object.values(value).every((each) => /^(string|number|boolean)$/.test(typeof each))),
  ),
};

export const importMetaGlob: NameHandler = { ...alwaysPresent("function"), call: rewriteGlob };

function rewriteGlob(analysis: Analysis, node: CallNode): boolean {
  const [first, second = Object.create(null), ...others] = node.arguments.map((operand) =>
    readData(analysis, operand),
  );
  const patterns = [first].flat();
  guardStatement(analysis, node);
  if (!patterns.every(isPattern) || !isRecord(second) || others.length > 0) {
    const expectation = 'it takes patterns that start with "./", "../", "/" or "**", and an object literal';
    analysis.report("error", unreadableCall("import.meta.glob()", expectation), node);
    analysis.edit(node.start, node.end, "({})");
    return true;
  }
  const options = checkOptions(second, GLOB_OPTIONS, (problem) => analysis.report("warning", problem, node));
  const { eager, base, exhaustive = false, caseSensitive = true, query = "" } = options;
  const exportName = options.import === "*" ? undefined : options.import;
  analysis.addDependency({
    kind: "glob",
    type: "import.meta.glob",
    category: "esm",
    request: ".",
    glob: { patterns, base, exhaustive, caseSensitive, query: queryText(query) },
    exportName,
    options: {
      mode: eager ? "sync" : "lazy",
      namespaceObject: analysis.settings.sourceType === "module" ? "strict" : true,
      typePrefix: "import.meta.glob",
    },
    memberUses: exportName === undefined ? undefined : [{ ids: [exportName] }],
    range: rangeOf(node),
    replaced: rangeOf(node),
    suffix: "",
    optional: analysis.inTry,
  });
  return true;
}

function isPattern(value: unknown): value is string {
  return isString(value) && /^(?:!|\.{0,2}\/|\*\*)/.test(value);
}

function queryText(query: Query): string {
  const text = isString(query)
    ? query.replace(/^\?/, "")
    : String(new URLSearchParams(writtenEntries(query as Record<string, string>)));
  return text && `?${text}`;
}
