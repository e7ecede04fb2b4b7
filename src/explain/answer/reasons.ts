// Why tree shaking left a module in the output, and what would let it go.
import type { Bundle, BundleModule, Import } from "./bundle";

export interface Reason {
  kind: "entry" | "not-optimized" | "commonjs" | "escaped" | "used" | "side-effect" | "imported";
  file: string;
  line?: number;
  text: string;
  advice?: string;
}

export interface Incoming {
  from: number;
  edge: Import;
}

interface Use extends Incoming {
  name: string;
  line?: number;
}

const NAMES_SHOWN = 5;

export function placeOf(file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** `incoming` holds the active imports of each module. With `exportName`, the answer is about that export alone. */
export function findReason(
  bundle: Bundle,
  index: number,
  incoming: Incoming[][],
  exportName?: string,
): Reason {
  const module = bundle.modules[index];
  const file = module.name;
  const users = usesOf(incoming[index], exportName);
  if (bundle.entries.some((entry) => entry.module === index) && users.length === 0) {
    return { kind: "entry", file, text: `${file} is an entry.` };
  }
  const escape = incoming[index].find(({ edge }) => edge.escape);
  // A `require()` whose result is unused is kept for the module's side effects, whatever its exports are.
  const isOpaque = users.length === 0 ? escape !== undefined || !bundle.isTreeShaken : !module.exports;
  if (module.format === "commonjs" && isOpaque) return commonJsReason(module);
  if (module.format === "other") return { kind: "imported", file, text: `${file} is included whole.` };
  if (!bundle.isTreeShaken) {
    const advice = "Ask about the build that you ship: add --mode production.";
    return { kind: "not-optimized", file, text: "Tree shaking is off in this build.", advice };
  }
  if (escape && !(exportName && users.length > 0)) return escapeReason(bundle, escape);
  return users.length === 0 ? sideEffectReason(bundle, module) : useReason(bundle, users, incoming);
}

function usesOf(incoming: Incoming[], exportName?: string): Use[] {
  return incoming.flatMap(({ from, edge }) =>
    edge.uses
      .filter(([name]) => (exportName ?? name) === name)
      .map(([name, line]) => ({ name, line, from, edge })),
  );
}

function useReason(bundle: Bundle, users: Use[], incoming: Incoming[][]): Reason {
  // A re-export is no use in itself: the reason lies with whoever takes the name from there.
  const uses = new Set([users[0]]);
  const passed = new Set<number>();
  for (const { from, edge, name } of uses) {
    const { reexports = [] } = bundle.modules[from];
    const [passedAs] =
      reexports.find(([, module, original]) => module === edge.module && original === name) ?? [];
    if (passedAs === undefined || passed.has(from)) break;
    passed.add(from);
    const [next] = usesOf(incoming[from], passedAs);
    const escape = incoming[from].find((other) => other.edge.escape);
    if (next) uses.add(next);
    else if (escape) return escapeReason(bundle, escape);
  }
  const { from, line } = [...uses].at(-1)!;
  const file = bundle.modules[from].name;
  const subject = describeExports([...new Set(users.map(({ name }) => name))]);
  return { kind: "used", file, line, text: `${subject} used, first at ${placeOf(file, line)}.` };
}

function describeExports(names: string[]): string {
  if (names.length === 1) {
    return names[0] === "default" ? "Its default export is" : `Its export ${names[0]} is`;
  }
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  return `Its exports ${names.slice(0, NAMES_SHOWN).join(", ")}${more} are`;
}

function commonJsReason(module: BundleModule): Reason {
  const advice =
    module.package === undefined
      ? "Write it with import and export, and check that no loader turns those into require."
      : "Use an ES module edition of the package, or import only the file of it that you need.";
  return {
    kind: "commonjs",
    file: module.name,
    text: `${module.name} is CommonJS that cannot be shaken, so it is kept whole.`,
    advice,
  };
}

const ESCAPES = {
  namespace: {
    how: "uses its namespace as a whole",
    advice: "Import the names that you need, or only read properties of the namespace.",
  },
  require: { how: "loads it with require()", advice: "Use import { name } in place of require()." },
  "import()": {
    how: "takes the whole result of import()",
    advice: "Destructure it: const { name } = await import(...).",
  },
};

function escapeReason({ modules }: Bundle, { from, edge }: Incoming): Reason {
  const { line, by } = edge.escape!;
  const { how, advice } = ESCAPES[by];
  const file = modules[from].name;
  const text = `Every export of ${modules[edge.module].name} is kept, because ${placeOf(file, line)} ${how}.`;
  return { kind: "escaped", file, line, text, advice };
}

/** The statement is in the module itself, or else in the nearest one that it imports. */
function sideEffectReason(bundle: Bundle, module: BundleModule): Reason {
  const reached = new Set([module]);
  for (const candidate of reached) {
    if (candidate.sideEffect || candidate.format === "commonjs") return describeSideEffect(bundle, candidate);
    for (const edge of candidate.imports) {
      if (edge.isActive && !edge.isLazy) reached.add(bundle.modules[edge.module]);
    }
  }
  return describeSideEffect(bundle, module);
}

function describeSideEffect(
  bundle: Bundle,
  { name: file, sideEffect, package: owner }: BundleModule,
): Reason {
  const cause = sideEffect
    ? `${placeOf(file, sideEffect.line)} has a side effect: ${sideEffect.code}`
    : `${file} may have side effects.`;
  const advice =
    owner === undefined
      ? 'If that need not run, remove the import, mark the call /*#__PURE__*/, or set "sideEffects": false in package.json.'
      : `If that need not run, remove the import, or add the rule { test: /${bundle.packages[owner].name.replace(/\W/g, "\\$&")}/, sideEffects: false }.`;
  return {
    kind: "side-effect",
    file,
    line: sideEffect?.line,
    text: `None of its exports is used, but ${cause}`,
    advice,
  };
}
