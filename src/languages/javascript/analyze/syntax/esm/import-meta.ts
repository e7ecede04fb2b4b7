// `import.meta`. Known fields are written where they are used; an object is made only for code that needs one.
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import { propertyAccess, propertyName } from "../../../../../support/quote";
import type { CodeWithPlaceholders } from "../../../dependencies/place/FilledCodeDependency";
import { rangeOf, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { constant } from "../../evaluate";
import type { NameHandler, Reference } from "../../NameTable";
import { isOverwritten } from "../../references";
import type { AnalysisSettings } from "../../settings";
import { importMetaContext } from "../commonjs/context-calls";
import { MAIN_MODULE } from "../commonjs/require";
import { definedCode } from "../define";
import type { SyntaxFeature } from "../index";
import { pathCode } from "../node-globals";
import { alwaysPresent, declareVariable, fillReference, ownVariable } from "../replacements";
import { placeValue } from "../runtime-variables";
import { importMetaGlob } from "./glob";
import { importMetaResolve } from "./url";

type Options = AnalysisSettings["options"];

const MAJOR_VERSION = 5;
const NATIVE = { fill: "import-meta" } as const;
const OBJECT = "__webpack_import_meta__";

/** The code of each field that has a value. */
const FIELDS: Record<string, (analysis: Analysis, at: Node) => CodeWithPlaceholders> = {
  url: () => [{ fill: "place", name: "url" }],
  webpack: () => [`(${MAJOR_VERSION})`],
  dirname: (analysis, at) => pathCode(analysis, "dirname", at),
  filename: (analysis, at) => pathCode(analysis, "filename", at),
  main(analysis) {
    analysis.require(RuntimeGlobals.moduleCache, RuntimeGlobals.entryModuleId);
    return [`(${MAIN_MODULE} === ${ownVariable(analysis, "module")})`];
  },
};
const FIELDS_OF_OBJECT = ["url", "webpack", "main", "env"];

export function evaluatesField(
  { importMeta = true, importMetaContext: legacy }: Options,
  field: string,
): boolean {
  if (importMeta === false) return false;
  const setting = typeof importMeta === "object" ? importMeta[field] : undefined;
  return setting ?? (field !== "webpackContext" || legacy !== false);
}

export const addImportMeta: SyntaxFeature = (names, { options }) => {
  const field = (name: string, type: string): NameHandler => ({
    typeOf: () => type,
    use: (analysis, reference) =>
      !isOverwritten(reference) && fillReference(analysis, reference, FIELDS[name](analysis, reference.node)),
  });
  const url = placeValue("url");
  const handlers: Record<string, NameHandler> = {
    url: { ...url, use: (analysis, reference) => !isOverwritten(reference) && url.use!(analysis, reference) },
    webpack: {
      ...field("webpack", "number"),
      evaluate: (_analysis, members) => (members.length === 0 ? constant(MAJOR_VERSION) : undefined),
    },
    main: field("main", "boolean"),
    dirname: { ...field("dirname", "string"), place: "dirname" },
    filename: { ...field("filename", "string"), place: "filename" },
    resolve: importMetaResolve,
    glob: importMetaGlob,
    webpackContext: importMetaContext,
  };
  for (const [name, handler] of Object.entries(handlers)) {
    if (evaluatesField(options, name)) names.add(`import.meta.${name}`, handler);
  }
  if (options.importMeta === false) names.add("import.meta", { use: leaveToPlatform });
  else names.add("import.meta", { ...alwaysPresent("object"), use: useObject });
};

function leaveToPlatform(analysis: Analysis, reference: Reference): true {
  return fillReference(analysis, reference, [NATIVE]);
}

/** Reads of fields that the bundler does not know. What they give depends on the rest of the module. */
class UnknownFields {
  readonly reads: Reference[] = [];
  hasObject = false;

  constructor(private readonly analysis: Analysis) {}

  finish(): void {
    const { analysis } = this;
    for (const { node, memberNodes } of this.reads) {
      if (this.hasObject) analysis.edit(node.start, node.end, OBJECT);
      else if (!preservesUnknown(analysis.settings)) {
        analysis.edit(memberNodes[0].start, memberNodes[0].end, analysis.unhideUndefined("undefined"));
      } else analysis.addDependency({ kind: "filled-code", code: [NATIVE], range: rangeOf(node) });
    }
  }
}

function preservesUnknown({ options: { importMeta = true }, moduleOutput }: AnalysisSettings): boolean {
  return importMeta !== true || moduleOutput;
}

function useObject(analysis: Analysis, reference: Reference): boolean {
  const { node, members, role } = reference;
  const { options } = analysis.settings;
  if (members.length > 0 && !evaluatesField(options, members[0])) return leaveToPlatform(analysis, reference);
  if (members.length > 0 && role !== "write") {
    analysis.stateOf(UnknownFields).reads.push(reference);
    return true;
  }
  const keys = members.length === 0 ? analysis.keysPickedFrom(node) : undefined;
  // Once there is an object, fields may have been added to it.
  const unknown = analysis.stateOf(UnknownFields);
  if (keys && (!unknown.hasObject || keys.some(isPathField))) {
    return fillReference(analysis, reference, ["(", ...objectCode(analysis, keys, node), ")"]);
  }
  if (!unknown.hasObject) {
    const known = objectCode(analysis, fieldsOfObject(analysis.settings), node);
    const inherits = preservesUnknown(analysis.settings);
    declareVariable(analysis, OBJECT, inherits ? ["Object.assign({}, ", NATIVE, ", ", ...known, ")"] : known);
  }
  unknown.hasObject = true;
  return fillReference(analysis, reference, [OBJECT]);
}

/** These are left out of the object, since using one may give a warning. */
function isPathField(field: string): boolean {
  return field === "dirname" || field === "filename";
}

function fieldsOfObject({ options, definitions }: AnalysisSettings): string[] {
  const defined = Object.keys(definitions).flatMap((name) => /^import\.meta\.([^.]+)$/.exec(name)?.[1] ?? []);
  return [...new Set([...FIELDS_OF_OBJECT, ...defined])].filter((field) => evaluatesField(options, field));
}

function objectCode(analysis: Analysis, keys: string[], at: Node): CodeWithPlaceholders {
  const { settings } = analysis;
  const properties = keys.flatMap((key): CodeWithPlaceholders => {
    const [name, head] = [`import.meta.${key}`, `${propertyName(key)}: `];
    if (evaluatesField(settings.options, key)) {
      if (settings.definitions[name]) return [head, definedCode(analysis, name), ", "];
      if (Object.hasOwn(FIELDS, key)) return [head, ...FIELDS[key](analysis, at), ", "];
    }
    return preservesUnknown(settings) ? [head, NATIVE, `${propertyAccess([key])}, `] : [];
  });
  return ["{ ", ...properties, "}"];
}
