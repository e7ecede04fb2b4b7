/** Lowers ES2015 to ES5, which oxc cannot. SWC takes Babel's own list of transforms. */
import type { Options as SwcOptions } from "@swc/core";
import { RUNTIME_HELPERS, SWC_ASSUMPTIONS } from "../tables/babel-options";
import { isLoose } from "../tables/babel-plugins";
import { advance, type Code, type Job } from "./code";
import { declareHelpers, runtimePluginOf } from "./helpers";
import { actsOn, type Plan, stepsWith } from "./plan";
import { Declined } from "./project-babel";
import { SourceFile, UNREADABLE_SYNTAX } from "./SourceFile";

/** A target that lacks nothing, so that only the passes that we name run. */
const NO_TARGET = { chrome: "999" };

const HELPER_IMPORT = /^import \{ _ as ([\w$]+) \} from "@swc\/helpers\/_\/(\w+)";$/gm;

let swc: typeof import("@swc/core") | null | undefined;

export async function lowerWithSwc(job: Job, code: Code): Promise<Code> {
  const { plan } = job;
  const source = new SourceFile(job.file, code.text, "js");
  if (!stepsWith(plan, "es5").some((step) => actsOn(step, source))) return code;

  if (runtimePluginOf(plan) && !code.text.includes("@swc/helpers")) {
    const lowered = await transform(job, code, true);
    const text = lowered.text.replace(HELPER_IMPORT, (statement, local, swcName) => {
      const name = RUNTIME_HELPERS.get(swcName);
      const declaration = name && declareHelpers(job, new Map([[name, local]]), true);
      return declaration?.startsWith("import") ? declaration : statement;
    });
    // SWC writes either all of its helpers into the file, or none.
    if (!text.includes("@swc/helpers")) return advance(job, code, text, lowered.map);
  }
  const { text, map } = await transform(job, code, false);
  return advance(job, code, text, map);
}

async function transform(job: Job, code: Code, externalHelpers: boolean): Promise<Code> {
  const { plan } = job;
  const include = stepsWith(plan, "es5").map(({ pass }) => `transform-${pass}`);
  const assumptions = Object.fromEntries(
    [...SWC_ASSUMPTIONS].map((name) => [name, plan.assumptions.has(name)]),
  );
  const options: SwcOptions = {
    swcrc: false,
    configFile: false,
    isModule: job.isStrictModule || "unknown",
    sourceMaps: job.wantsMap,
    inputSourceMap: false,
    inlineSourcesContent: false,
    env: { targets: NO_TARGET, include, loose: needsLoose(plan) },
    jsc: {
      parser: { syntax: "ecmascript" },
      assumptions,
      externalHelpers,
      keepClassNames: true,
      preserveAllComments: true,
      experimental: { keepImportAttributes: true },
    },
  };
  const result = await loadSwc()
    .transform(code.text, options)
    .catch(() => Promise.reject(new Declined(UNREADABLE_SYNTAX)));
  return { text: result.code, map: result.map && JSON.parse(result.map) };
}

function loadSwc(): NonNullable<typeof swc> {
  try {
    if (swc === undefined) swc = require("@swc/core");
  } catch {
    swc = null;
  }
  if (!swc) throw new Declined("@swc/core, which lowers syntax, cannot be loaded");
  return swc;
}

/** SWC takes this assumption from its own `loose` alone, which goes for every pass. */
function needsLoose(plan: Plan): boolean {
  if (!plan.assumptions.has("iterableIsArray")) return false;
  if (stepsWith(plan, "es5").every((step) => !step.loose || isLoose(step.plugin.options))) return true;
  throw new Declined("loose is on for only some plugins");
}
