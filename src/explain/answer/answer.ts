import { type Bundle, type Package, type Size, totalOf } from "./bundle";
import { findMissedOptimizations, type MissedOptimization } from "./missed";
import { type Chain, chainTo, reachFromEntries } from "./reach";
import { type Incoming, type Reason, findReason } from "./reasons";

/** The modules that a question is about. */
export interface Subject {
  name: string;
  modules: number[];
  exportName?: string;
  /** The export's name in `modules`, which a re-export may have changed. */
  declaredAs?: string;
}

/** What `mypack why --json` prints. */
export interface Answer {
  subject: string;
  export?: string;
  isIncluded: boolean;
  /** For an export: whether anything uses it. The minifier drops one that nothing does. */
  isExportUsed?: boolean;
  /** Whether it is, or holds, a constant whose value was written where it is read. */
  isInlined: boolean;
  chain?: Chain;
  files: (Size & { name: string; isInitial: boolean })[];
  /** Of the subject's own modules. */
  size: Size & { modules: number };
  /** Of the other modules that only the subject needs. */
  leavesWithIt: Size & { modules: number };
  reasons: Reason[];
  /** The subject's exports that only one lazy chunk uses, and that were moved there. */
  movedExports: string[];
  missed: MissedOptimization[];
  /** Where the subject is a package with more than one copy in the output. */
  copies?: Package[];
}

const REASONS_SHOWN = 3;

export function answerWhy(bundle: Bundle, subject: Subject): Answer {
  const included = new Set(subject.modules.filter((index) => bundle.modules[index].isIncluded));
  const isIncluded = included.size > 0;
  const arrivals = reachFromEntries(bundle, (edge) => edge.isActive || !isIncluded);
  const asked = isIncluded ? included : new Set(subject.modules);
  const nearest = [...arrivals.keys()].find((index) => asked.has(index));
  const stillNeeded = reachFromEntries(
    withoutEntries(bundle, included),
    (edge) => edge.isActive && !included.has(edge.module),
  );
  const leaving = isIncluded
    ? [...arrivals.keys()].filter((index) => !stillNeeded.has(index) && !included.has(index))
    : [];
  const { declaredAs } = subject;
  const isUsedIn = (index: number) => !bundle.modules[index].unusedExports?.includes(declaredAs!);
  const isExportUsed = declaredAs === undefined ? undefined : [...included].some(isUsedIn);
  return {
    subject: subject.name,
    export: subject.exportName,
    isIncluded,
    isExportUsed,
    isInlined: subject.modules.some((index) =>
      bundle.modules[index].inlinedExports?.some((name) => (declaredAs ?? name) === name),
    ),
    chain: nearest === undefined ? undefined : chainTo(bundle, arrivals, nearest),
    files: filesHolding(bundle, included),
    size: sizeOf(bundle, included),
    leavesWithIt: sizeOf(bundle, new Set(leaving.filter((index) => bundle.modules[index].isIncluded))),
    reasons: findReasons(bundle, included, nearest, isExportUsed ? declaredAs : undefined),
    movedExports: [...included]
      .flatMap((index) => bundle.modules[index].movedExports ?? [])
      .filter((name) => (declaredAs ?? name) === name),
    missed: findMissedOptimizations(bundle, included, declaredAs),
    copies: copiesOf(bundle, included),
  };
}

function withoutEntries(bundle: Bundle, modules: Set<number>): Bundle {
  return { ...bundle, entries: bundle.entries.filter((entry) => !modules.has(entry.module)) };
}

function filesHolding(bundle: Bundle, modules: Set<number>): Answer["files"] {
  const files = bundle.files.flatMap(({ name, isInitial, parts }) => {
    const own = parts.filter((part) => modules.has(part.module));
    return own.length > 0 ? [{ name, isInitial, ...totalOf(own) }] : [];
  });
  // A stylesheet belongs to its chunk's script too, without a byte in it.
  return files.some(({ bytes }) => bytes > 0) ? files.filter(({ bytes }) => bytes > 0) : files;
}

function sizeOf(bundle: Bundle, modules: Set<number>): Answer["size"] {
  return { modules: modules.size, ...totalOf(filesHolding(bundle, modules)) };
}

/**
 * The reason for the nearest module, then those for the other modules that come with advice. Inside a package
 * that is only the ways in, and what is kept for its side effects.
 */
function findReasons(
  bundle: Bundle,
  modules: Set<number>,
  nearest: number | undefined,
  exportName?: string,
): Reason[] {
  const incoming: Incoming[][] = bundle.modules.map(() => []);
  const waysIn = new Set<number>();
  bundle.modules.forEach((module, from) => {
    for (const edge of module.isIncluded ? module.imports : []) {
      if (!edge.isActive || edge.module === from) continue;
      incoming[edge.module].push({ from, edge });
      if (!modules.has(from)) waysIn.add(edge.module);
    }
  });
  const reasons = new Map<string, Reason>();
  const nearestFirst =
    nearest !== undefined && modules.has(nearest) ? new Set([nearest, ...modules]) : modules;
  for (const index of nearestFirst) {
    const reason = findReason(bundle, index, incoming, exportName);
    const isNotable = reason.advice && (waysIn.has(index) || reason.kind === "side-effect");
    if (reasons.size === 0 || isNotable) reasons.set(reason.text, reason);
    if (reasons.size === REASONS_SHOWN) break;
  }
  return [...reasons.values()];
}

function copiesOf(bundle: Bundle, modules: Set<number>): Package[] | undefined {
  const owners = new Set([...modules].flatMap((index) => bundle.modules[index].package ?? []));
  const copies = [...owners].map((owner) => bundle.packages[owner]);
  return copies.length > 1 && copies.every(({ name }) => name === copies[0].name) ? copies : undefined;
}
