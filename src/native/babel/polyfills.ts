/**
 * `useBuiltIns: "usage"`. We find what a file uses, such as `Promise` or `x.includes`, and the project's own plugin
 * says which modules of core-js each use needs. It is asked once for a use, however many files have it.
 */
import { isFunction, type Node, staticKey } from "../../languages/javascript/parse/ast";
import { type Code, type Job, mapToItself } from "./code";
import { stepsWith } from "./plan";
import { askPlugins, Declined, type Plugin } from "./project-babel";
import { SourceFile } from "./SourceFile";

const DEFINITIONS_FILE = /babel-plugin-polyfill-corejs\d[\\/]lib[\\/]built-in-definitions\.js$/;
const GLOBAL_OBJECTS = new Set(["globalThis", "window", "self", "global"]);

/** The names that the plugin has any polyfill for. It need not be asked about others. */
interface Names {
  globals: Set<string>;
  members: Set<string>;
}

interface Provider {
  names: Names;
  /** Quoted requests, by use. */
  answers: Map<string, string[]>;
}

const providers = new WeakMap<Plugin, Provider>();

/** `unlowered` still has syntax that needs a polyfill, and `code` has the helpers, which may need others. */
export function addPolyfills(job: Job, unlowered: Code, code: Code): Code {
  const plugins = stepsWith(job.plan, "polyfills").map((step) => step.plugin);
  if (plugins.length === 0) return code;
  if (!providers.has(plugins[0])) providers.set(plugins[0], { names: readNames(), answers: new Map() });
  const { names, answers } = providers.get(plugins[0])!;

  const source = new SourceFile(job.file, code.text, "js");
  const original = unlowered === code ? source : new SourceFile(job.file, unlowered.text, job.plan.language);
  const requests = new Set<string>();
  for (const use of new Set([
    ...usesIn(source.nodes, names),
    ...original.nodes.flatMap((node) => spellSyntax(node) ?? []),
  ])) {
    if (!answers.has(use)) {
      answers.set(use, askPlugins(job.plan.babel, plugins, use, job.file).match(/(?<=^import )".*"/gm) ?? []);
    }
    for (const request of answers.get(use)!) requests.add(request);
  }
  return requests.size > 0 ? prepend(job, code, source, [...requests]) : code;
}

/** The plugin has loaded its tables by now, wherever it is installed. */
function readNames(): Names {
  const files = Object.keys(require.cache).filter((file) => DEFINITIONS_FILE.test(file));
  const tables: Record<string, Record<string, object>>[] = files.map((file) => require(file));
  if (tables.length === 0 || !tables.every((table) => table.StaticProperties && table.InstanceProperties)) {
    throw new Declined("this version of the plugin for useBuiltIns");
  }
  const globals = tables.flatMap((table) => [table.BuiltIns, table.StaticProperties]).flatMap(Object.keys);
  const members = tables.flatMap((table) => [
    table.InstanceProperties,
    ...Object.values(table.StaticProperties),
  ]);
  return {
    globals: new Set([...globals, "regeneratorRuntime"]),
    members: new Set(members.flatMap(Object.keys)),
  };
}

/** Each use is a little program. Scopes and the types of variables are ignored, which can only add a polyfill. */
function usesIn(nodes: Node[], { globals, members }: Names): string[] {
  const uses: string[] = [];
  const values = valuesOfVariables(nodes);
  const withValues = (node: Node) => [node, ...((node.type === "Identifier" && values.get(node.name)) || [])];
  const keysOf = (key: Node, computed: boolean) =>
    (computed ? withValues(key) : [key]).flatMap((each) => staticKey(each, computed) ?? []);
  const addMember = (object: Node | null | undefined, key: Node, computed: boolean) => {
    for (const name of keysOf(key, computed)) {
      if (!members.has(name) && !globals.has(name)) continue;
      const receivers = object ? withValues(object).map((each) => spellReceiver(each, globals)) : ["x"];
      for (const receiver of receivers) uses.push(`${receiver}.${name}`);
    }
  };
  const notVariables = new Set<Node>();
  const destructured = new Map<Node, Node | null>();

  for (const node of nodes) {
    if ("key" in node && "computed" in node && !node.computed) notVariables.add(node.key);
    if (node.type === "Identifier" && globals.has(node.name) && !notVariables.has(node)) uses.push(node.name);
    else if (node.type === "MemberExpression") {
      if (!node.computed) notVariables.add(node.property);
      addMember(node.object, node.property, node.computed);
    } else if (node.type === "BinaryExpression" && node.operator === "in")
      addMember(node.right, node.left, true);
    else if (node.type === "VariableDeclarator") destructured.set(node.id, node.init);
    else if (node.type === "AssignmentExpression") destructured.set(node.left, node.right);
    else if (node.type === "ObjectPattern") {
      for (const property of node.properties) {
        if (property.type === "Property") addMember(destructured.get(node), property.key, property.computed);
      }
    }
  }
  return uses;
}

/** For `const O = Object` and `const key = "includes"`. */
function valuesOfVariables(nodes: Node[]): Map<string, Node[]> {
  const values = new Map<string, Node[]>();
  for (const node of nodes) {
    if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") continue;
    if (node.init?.type !== "Identifier" && node.init?.type !== "Literal") continue;
    if (!values.has(node.id.name)) values.set(node.id.name, []);
    values.get(node.id.name)!.push(node.init);
  }
  return values;
}

function spellReceiver(node: Node, globals: Set<string>): string {
  if (node.type === "Identifier" && (globals.has(node.name) || GLOBAL_OBJECTS.has(node.name)))
    return node.name;
  if (node.type === "ArrayExpression") return "[]";
  if (node.type === "Literal" && typeof node.value === "string") return "''";
  if (node.type !== "MemberExpression" || node.object.type !== "Identifier") return "x";
  const key = staticKey(node.property, node.computed) ?? "";
  if (GLOBAL_OBJECTS.has(node.object.name) && globals.has(key)) return key;
  return key === "prototype" && globals.has(node.object.name) ? `${node.object.name}.prototype` : "x";
}

function spellSyntax(node: Node): string | undefined {
  if (isFunction(node)) return node.async ? "async () => {}" : undefined;
  switch (node.type) {
    case "ImportExpression":
      return "import(x)";
    case "ForOfStatement":
      return "for (x of x);";
    case "ArrayPattern":
      return "[x] = x";
    case "YieldExpression":
      return node.delegate ? "(function* () { yield* x })" : undefined;
    case "ArrayExpression":
      return node.elements.some((element) => element?.type === "SpreadElement") ? "[...x]" : undefined;
    case "CallExpression":
    case "NewExpression":
      return node.arguments.some((argument) => argument.type === "SpreadElement") ? "[...x]" : undefined;
    default:
      return undefined;
  }
}

/** They take one new line at the top, which repeats the file's directives so that those stay in force. */
function prepend(job: Job, { text, map }: Code, { program }: SourceFile, requests: string[]): Code {
  const isModule = job.isStrictModule || program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
  const directives = program.body.flatMap((node) =>
    "directive" in node && node.directive ? `${JSON.stringify(node.directive)};` : [],
  );
  const imports = requests.map((request) => (isModule ? `import ${request};` : `require(${request});`));
  const before = map ?? (job.wantsMap ? mapToItself(job.file, text) : undefined);
  return {
    text: `${[...directives, ...imports].join(" ")}\n${text.replace(/^#!/, "//")}`,
    map: before && { ...before, mappings: `;${before.mappings}` },
  };
}
