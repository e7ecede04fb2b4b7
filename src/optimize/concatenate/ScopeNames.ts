import type { ModuleFacts } from "../../languages/javascript/analyze/facts";
import { toIdentifier } from "../../support/quote";

type UsedNames = { freeNames: readonly string[] } & Partial<
  Pick<ModuleFacts, "topLevelNames" | "nestedNames">
>;

/** Names that generated code, or the function around it, may use. */
const RESERVED =
  `__webpack_exports__ __webpack_module__ __webpack_modules__ __webpack_module_cache__ __webpack_require__
  module exports require define global globalThis self undefined Array Error JSON Object Promise Symbol URL`.split(
    /\s+/,
  );

/** Hands out the names of one shared scope. A new name ends in `$` and a number, as in `Vector$2`. */
export class ScopeNames {
  readonly freeNames = new Set<string>();
  readonly declared: string[] = [];
  private readonly claimed = new Set(RESERVED);
  /** Every name anywhere in the modules that a new name could equal. */
  private readonly numbered: Set<string>;
  private readonly lastNumber = new Map<string, number>();

  /** `outerNames` were created by the scope around this one, and must stay visible. */
  constructor(allFacts: readonly UsedNames[], outerNames: Iterable<string>) {
    this.numbered = new Set(outerNames);
    for (const { freeNames, topLevelNames = [], nestedNames = [] } of allFacts) {
      for (const name of freeNames) this.freeNames.add(name);
      for (const names of [freeNames, topLevelNames, nestedNames]) {
        for (const name of names) if (name.includes("$")) this.numbered.add(name);
      }
    }
  }

  /** The name itself, unless something else in the scope already means it. */
  claim(name: string): string {
    if (this.claimed.has(name) || this.freeNames.has(name)) return this.create(name);
    this.claimed.add(name);
    this.declared.push(name);
    return name;
  }

  /** A name that stands nowhere in the modules, so that no inner scope can capture it. */
  create(hint: string): string {
    const stem = toIdentifier(hint.replace(/^.*[\\/]/s, "").slice(0, 60));
    let number = (this.lastNumber.get(stem) ?? 0) + 1;
    while (this.numbered.has(`${stem}$${number}`)) number++;
    this.lastNumber.set(stem, number);
    const name = `${stem}$${number}`;
    this.declared.push(name);
    return name;
  }
}
