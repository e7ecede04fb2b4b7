// The optimizations that could not be applied to the modules of a question, other than tree shaking.
import { groupBy } from "../../support/group-by";
import type { Bundle, BundleModule } from "./bundle";

export interface MissedOptimization {
  kind: "lazy-export" | "concatenation" | "mangling";
  file: string;
  text: string;
}

const SHOWN_OF_EACH_KIND = 3;

/** With `exportName`, the answer is about that export alone. */
export function findMissedOptimizations(
  bundle: Bundle,
  indices: Iterable<number>,
  exportName?: string,
): MissedOptimization[] {
  const entries = new Set(bundle.entries.map((entry) => entry.module));
  const modules = [...indices].filter((index) => !entries.has(index)).map((index) => bundle.modules[index]);
  const isAsked = (name: string) => (exportName ?? name) === name;
  return [
    modules.flatMap((module) => unmovedExportsOf(module, isAsked)),
    exportName ? [] : concatenationBailoutsOf(modules),
    modules.flatMap((module) => unmangledExportsOf(module, isAsked)),
  ].flatMap((found) => found.slice(0, SHOWN_OF_EACH_KIND));
}

function unmovedExportsOf(
  { name: file, unmovedExports = [] }: BundleModule,
  isAsked: (name: string) => boolean,
): MissedOptimization[] {
  return unmovedExports
    .filter(([name]) => isAsked(name))
    .map(([name, reason]) => ({
      kind: "lazy-export",
      file,
      text: `Only one lazy chunk imports ${file}#${name}. It did not move there, because ${reason}.`,
    }));
}

/** One line for each reason, the most common first. */
function concatenationBailoutsOf(modules: BundleModule[]): MissedOptimization[] {
  return [...groupBy(modules, ({ concatenationBailout }) => concatenationBailout)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([reason, [{ name: file }, ...others]]) => {
      const subject = others.length > 0 ? `${file} and ${others.length} more are` : `${file} is`;
      return { kind: "concatenation", file, text: `${subject} not concatenated: ${reason}.` };
    });
}

function unmangledExportsOf(
  { name: file, unmangledExports = [] }: BundleModule,
  isAsked: (name: string) => boolean,
): MissedOptimization[] {
  const [first, ...others] = unmangledExports.filter(isAsked);
  if (first === undefined) return [];
  const subject =
    others.length > 0
      ? `${file}#${first} and ${others.length} more keep their names`
      : `${file}#${first} keeps its name`;
  return [{ kind: "mangling", file, text: `${subject}, because not every use can be found and rewritten.` }];
}
