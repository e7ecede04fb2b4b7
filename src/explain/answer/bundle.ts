/**
 * A build as plain data: all that `mypack why` and the report need. Modules refer to each other by their index.
 * Nothing in this folder may use Node, since the report runs it in the browser.
 */
export interface Bundle {
  name: string;
  modules: BundleModule[];
  files: OutputFile[];
  packages: Package[];
  entries: { name: string; module: number }[];
  isTreeShaken: boolean;
}

export interface BundleModule {
  /** The path from the project's folder, with any query. */
  name: string;
  package?: number;
  /** False for a module that was shaken out. */
  isIncluded: boolean;
  format: "esm" | "commonjs" | "json" | "other";
  /** Missing where they are known only at run time. */
  exports?: string[];
  /** Those of the exports that tree shaking found no use of. */
  unusedExports?: string[];
  /** The constants whose values were written where they are read. */
  inlinedExports?: string[];
  /** The exports that are another module's: the name here, that module, and the name there. */
  reexports?: [name: string, module: number, original: string][];
  /** The exports that only one lazy chunk uses, and that were moved there. */
  movedExports?: string[];
  /** The exports that only one lazy chunk uses, but that had to stay, each with the reason. */
  unmovedExports?: [name: string, reason: string][];
  /** The used exports whose names had to stay, where others would be mangled. */
  unmangledExports?: string[];
  /** Why it keeps a function and an id of its own. */
  concatenationBailout?: string;
  /** The first statement that does more than declare. */
  sideEffect?: { line: number; code: string };
  imports: Import[];
}

/** Everything that one module asks of another. */
export interface Import {
  module: number;
  line?: number;
  request: string;
  /** False when optimizing found that nothing of it is needed. */
  isActive: boolean;
  isLazy: boolean;
  /** Each export that is used, with the line of its first use. */
  uses: [name: string, line: number | undefined][];
  /** Set when all exports are handed over as one object. */
  escape?: { line?: number; by: "namespace" | "require" | "import()" };
}

export interface Size {
  bytes: number;
  gzipped: number;
}

export interface OutputFile extends Size {
  name: string;
  isInitial: boolean;
  /** What is left of the file's size is the runtime and the code around modules. */
  parts: (Size & { module: number })[];
}

/** One installed copy of a package. */
export interface Package {
  name: string;
  version?: string;
  folder: string;
}

export function totalOf(sizes: Size[]): Size {
  const total = { bytes: 0, gzipped: 0 };
  for (const { bytes, gzipped } of sizes) {
    total.bytes += bytes;
    total.gzipped += gzipped;
  }
  return total;
}

/** The packages of which more than one copy is in the output, as lists of indices. */
export function findDuplicates({ modules, packages }: Bundle): number[][] {
  const copiesByName = new Map<string, Set<number>>();
  for (const module of modules) {
    if (!module.isIncluded || module.package === undefined) continue;
    const { name } = packages[module.package];
    copiesByName.set(name, (copiesByName.get(name) ?? new Set<number>()).add(module.package));
  }
  return [...copiesByName.values()].filter((copies) => copies.size > 1).map((copies) => [...copies]);
}
