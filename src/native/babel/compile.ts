/** One file through the steps of its plan. */
import { needsLargeStack } from "../../languages/javascript/parse/nesting";
import { YEAR_OF_CLASS_FIELDS } from "../tables/babel-plugins";
import { hasDecorator, hasParameterProperty, hasPrivateName } from "../tables/babel-triggers";
import { findLoweringFault } from "../tables/lowering-faults";
import type { Code, Job } from "./code";
import { actsOn, type Plan, type Step, stepsWith } from "./plan";
import { addPolyfills } from "./polyfills";
import { Declined } from "./project-babel";
import { SourceFile } from "./SourceFile";
import { canRunBeforeOxc, checkOrder, compileWithBabel } from "./with-babel";
import { compileWithOxc, keepsBareFields } from "./with-oxc";
import { lowerWithSwc } from "./with-swc";

/** Throws Declined if babel-loader must take the file. `leftToBabel` names the plugins that Babel ran. */
export async function compile(job: Job, input: Code): Promise<Code & { leftToBabel: string[] }> {
  const { plan } = job;
  // A native library that runs out of stack ends the process.
  if (needsLargeStack(input.text, true)) throw new Declined("very deeply nested code");
  const source = new SourceFile(job.file, input.text, plan.language);
  const fault = findLoweringFault(
    source,
    Math.min(...stepsWith(plan, "lowering").map((step) => step.year!)),
    stepsWith(plan, "es5").map((step) => step.pass!),
  );
  if (fault) throw new Declined(fault);
  const unmatched = findUnmatchedSteps(plan, source);
  if (!unmatched.some(({ name }) => name.endsWith("decorators")) && hasDecorator(source, {})) {
    throw new Declined("decorators without Babel's plugin for them");
  }
  const needed = plan.steps.filter((step) => step.role.startsWith("babel") && actsOn(step, source));
  for (const step of needed) checkOrder(plan, step, source);
  const isBeforeOxc = unmatched.length === 0 && canRunBeforeOxc(plan, needed);
  const leftToBabel = [...needed, ...unmatched].map((step) => step.name);

  const written = leftToBabel.length > 0 ? await compileWithBabel(job, input, isBeforeOxc) : input;
  const compiled = await compileWithOxc(job, written, !isBeforeOxc);
  const lowered = await lowerWithSwc(job, compiled);
  return { ...addPolyfills(job, written, lowered), leftToBabel };
}

/** The plugins that have a stand-in, but would treat something in this file otherwise. */
function findUnmatchedSteps(plan: Plan, source: SourceFile): Step[] {
  const keepsPrivateNames = plan.assumptions.has("privateFieldsAsProperties") && hasPrivateName(source, {});
  return plan.steps.filter((step) => {
    if (step.isNeededFor?.(source, step.plugin.options)) return true;
    if (step.role === "typescript") {
      // Where oxc keeps fields without a value, it also declares one for each parameter property.
      return keepsBareFields(plan, step) && hasParameterProperty(source, {});
    }
    return keepsPrivateNames && step.year === YEAR_OF_CLASS_FIELDS;
  });
}
