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
  from: BundleModule;
  edge: Import;
}

const NAMES_SHOWN = 5;

export function placeOf(file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** `incoming` holds the active imports of the module. With `exportName`, the answer is about that export alone. */
export function findReason(bundle: Bundle, index: number, incoming: Incoming[], exportName?: string): Reason {
  const module = bundle.modules[index];
  const file = module.name;
  const users = incoming.flatMap(({ from, edge }) =>
    edge.uses.filter(([name]) => (exportName ?? name) === name).map(([name, line]) => ({ name, line, from })),
  );
  if (bundle.entries.some((entry) => entry.module === index) && users.length === 0) {
    return { kind: "entry", file, text: `${file} is an entry.` };
  }
  const isOpaque = !module.exports || users.length === 0;
  if (module.format === "commonjs" && isOpaque) return commonJsReason(module);
  if (module.format === "other") return { kind: "imported", file, text: `${file} is included whole.` };
  if (!bundle.isTreeShaken) {
    const advice = "Ask about the build that you ship: add --mode production.";
    return { kind: "not-optimized", file, text: "Tree shaking is off in this build.", advice };
  }
  const escape = incoming.find(({ edge }) => edge.escape);
  if (escape && !(exportName && users.length > 0)) return escapeReason(module, escape);
  if (users.length === 0) return sideEffectReason(bundle, module);

  const names = [...new Set(users.map(({ name }) => name))];
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  const [{ from, line }] = users;
  const subject =
    names.length === 1
      ? `Its export ${names[0]} is`
      : `Its exports ${names.slice(0, NAMES_SHOWN).join(", ")}${more} are`;
  return {
    kind: "used",
    file: from.name,
    line,
    text: `${subject} used, first at ${placeOf(from.name, line)}.`,
  };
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

function escapeReason(module: BundleModule, { from, edge }: Incoming): Reason {
  const { line, by } = edge.escape!;
  const { how, advice } = ESCAPES[by];
  const text = `Every export of ${module.name} is kept, because ${placeOf(from.name, line)} ${how}.`;
  return { kind: "escaped", file: from.name, line, text, advice };
}

/** The statement is in the module itself, or else in the nearest one that it imports. */
function sideEffectReason(bundle: Bundle, module: BundleModule): Reason {
  const reached = new Set([module]);
  for (const candidate of reached) {
    if (candidate.sideEffect || candidate.format === "commonjs") return describeSideEffect(bundle, candidate);
    for (const edge of candidate.imports)
      if (edge.isActive && !edge.isLazy) reached.add(bundle.modules[edge.module]);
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
