/** Runs in Babel only the plugins that have no stand-in, before the native steps. */
import { YEAR_OF_CLASS_FIELDS } from "../tables/babel-plugins";
import { advance, type Code, type Job } from "./code";
import { actsOn, type Plan, type Step, visitedTypes } from "./plan";
import { Declined } from "./project-babel";
import type { SourceFile } from "./SourceFile";
import { OXC_ROLES } from "./with-oxc";

/** What the plugins for JSX, TypeScript and the like never write or remove before an earlier plugin has seen it. */
const UNTOUCHED_BY_OXC = /^(?:Program|JSX\w+|DebuggerStatement|TaggedTemplateExpression)$/;

/** No other plugin changes what is inside these, so it is all one whether they are seen on the way in or out. */
const WITHOUT_CODE_INSIDE = /^(?:Import\w*(?:Declaration|Specifier)|Identifier|\w+(?<!Template)Literal)$/;

/**
 * Babel runs all plugins in one walk, in which each may see what others have written. This refuses a plugin that
 * comes after a native step that acts on the file, or that looks at code again once the others are done with it.
 */
export function checkOrder({ steps }: Plan, step: Step, source: SourceFile): void {
  if (step.role === "babel-first") return;
  const { plugin } = step;
  const looksBack =
    plugin.post ||
    visitedTypes(plugin).some((type) => plugin.visitor[type].exit && !WITHOUT_CODE_INSIDE.test(type));
  // The walk starts at the Program, so there only another visitor of the Program can have come first.
  const actsAtStart = visitedTypes(plugin).join() === "Program";
  const isLate = steps
    .slice(0, steps.indexOf(step))
    .filter((earlier) => !actsAtStart || earlier.plugin.visitor.Program)
    .some((earlier) => (earlier.role === "lowering" || earlier.role === "es5") && actsOn(earlier, source));
  // One of the table is known to be content with the code as it was written.
  if (isLate || (looksBack && !step.isKnown)) throw new Declined(`the plugin ${step.name}`);
}

/** Whether oxc's work can wait until these have run alone. Otherwise Babel does that work too, as they expect. */
export function canRunBeforeOxc({ steps }: Plan, needed: Step[]): boolean {
  const firstOfOxc = steps.findIndex(
    ({ role }) => role === "typescript" || role === "jsx" || role === "styled",
  );
  return needed.every(
    (step) =>
      step.role === "babel-first" ||
      firstOfOxc < 0 ||
      (steps.indexOf(step) < firstOfOxc &&
        visitedTypes(step.plugin).every((type) => UNTOUCHED_BY_OXC.test(type))),
  );
}

/** Unless it runs before oxc, Babel also takes types, JSX and class fields, which its plugins handle together. */
export async function compileWithBabel(job: Job, code: Code, isBeforeOxc: boolean): Promise<Code> {
  const { babel, options, steps } = job.plan;
  const plugins = steps.map((step) => {
    const waitsForOxc =
      OXC_ROLES.has(step.role) || step.role === "none" || step.year === YEAR_OF_CLASS_FIELDS;
    const runsHere = waitsForOxc ? !isBeforeOxc : /^(?:babel|runtime)/.test(step.role);
    // The parser must still be told of its syntax.
    return runsHere ? step.plugin : syntaxOnly(step);
  });
  const { sourceMap: _, ...rest } = options;
  const result = await babel.transformAsync(code.text, {
    ...rest,
    plugins,
    filename: job.file,
    sourceFileName: job.file,
    sourceMaps: job.wantsMap,
    inputSourceMap: false,
    compact: false,
  });
  return advance(job, code, result.code, result.map);
}

const syntaxPlugins = new WeakMap<object, object>();

/** The same object each time, which Babel then checks only once. */
function syntaxOnly({ plugin }: Step): object {
  if (!syntaxPlugins.has(plugin)) {
    syntaxPlugins.set(plugin, { manipulateOptions: plugin.manipulateOptions?.bind(plugin) });
  }
  return syntaxPlugins.get(plugin)!;
}
