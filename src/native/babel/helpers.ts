/** The functions that lowered code calls, such as `asyncToGenerator`. The project's Babel supplies them. */
import type { Node } from "../../languages/javascript/parse/ast";
import type { Job } from "./code";
import { type Plan, stepsWith } from "./plan";
import { askPlugins, Declined, type Plugin } from "./project-babel";
import type { SourceFile } from "./SourceFile";

interface ProgramPath {
  scope: { bindings: object; crawl(): void; rename(from: string, to: string): void };
}

interface PluginState {
  file: { addHelper(name: string): { name: string } };
}

/** By the plugin transform-runtime, or else by Babel. */
const answers = new WeakMap<object, Map<string, string | undefined>>();

export function runtimePluginOf(plan: Plan): Plugin | undefined {
  return stepsWith(plan, "runtime").find(({ plugin }) => plugin.options.helpers !== false)?.plugin;
}

/**
 * One line that declares each helper under its local name: the imports of transform-runtime, or else the functions
 * themselves. Undefined if this Babel lacks one.
 */
export function declareHelpers(
  job: Job,
  locals: Map<string, string>,
  mayImport: boolean,
): string | undefined {
  const runtime = mayImport ? runtimePluginOf(job.plan) : undefined;
  const owner = runtime ?? job.plan.babel;
  if (!answers.has(owner)) answers.set(owner, new Map());
  const known = answers.get(owner)!;
  const key = [...locals].join();
  if (!known.has(key)) known.set(key, askForHelpers(job, locals, runtime));
  return known.get(key);
}

function askForHelpers(
  job: Job,
  locals: Map<string, string>,
  runtime: Plugin | undefined,
): string | undefined {
  const Program = ({ scope }: ProgramPath, { file }: PluginState) => {
    const wanted = new Map([...locals].map(([helper, local]) => [file.addHelper(helper).name, local]));
    scope.crawl();
    // Those that the helpers need in turn get a name that the file will not have.
    for (const name of Object.keys(scope.bindings)) scope.rename(name, `${name}$helper`);
    for (const [name, local] of wanted) scope.rename(`${name}$helper`, local);
  };
  const plugins = [...(runtime ? [runtime] : []), { visitor: { Program } }];
  try {
    return askPlugins(job.plan.babel, plugins, "", job.file, { compact: true, comments: false });
  } catch {
    return undefined;
  }
}

/** Babel renames a variable that would hide a global from its helpers, as `import Symbol from "./symbol"` does. */
export function checkGlobals(declarations: string, source: SourceFile): void {
  const globals = new Set(declarations.replace(/"[^"]*"/g, "").match(/(?<![\w$.])[A-Z][a-z]\w*/g));
  if (globals.size === 0) return;
  const names = [...globals].join("|");
  const mayDeclare = new RegExp(`\\b(?:${names})\\b(?![.(<])|(?:function|class)[\\s*]+(?:${names})\\b`);
  if (!mayDeclare.test(source.text)) return;
  const hiding = source.nodes
    .flatMap(declaredBy)
    .find((id) => id?.type === "Identifier" && globals.has(id.name));
  if (hiding) throw new Declined("a variable has the name of a global that Babel's helpers use");
}

function declaredBy(node: Node): (Node | null)[] {
  if (node.type === "ObjectPattern")
    return node.properties.map((part) => ("key" in part ? part.value : part));
  if (node.type === "ArrayPattern") return node.elements;
  if (node.type === "AssignmentPattern") return [node.left];
  if ("local" in node && node.type !== "ExportSpecifier") return [node.local];
  return "id" in node ? [node.id as Node | null] : [];
}
