// Finds the code in an asset that oxc would change the meaning of. docs/assumptions.md lists what remains assumed.
//
// It reads the finished asset and not each module, since a `noParse` module, a copied script or a plugin's runtime
// is minified too, and none of those is analysed.
import type { Range } from "../../../diagnostics/location";
import { BracketKind, Expects, Scanner, Token } from "./Scanner";

export interface Hazards {
  /** The function bodies, braces included, that must not be restructured. In order, and none inside another. */
  bodies: Range[];
  /** There is such code outside any function. */
  isTopLevelAffected: boolean;
  /** Variables that must keep their names. */
  keptNames: Set<string>;
  /** Names that are read where the read may be a test of whether they exist, as in `try { fetch; }`. */
  probedNames: Set<string>;
  /** Names that are written with an escape somewhere, as `M\u0061p` for `Map`. */
  escapedNames: Set<string>;
  /** Start and end offsets, in pairs, of every variable and key. */
  words: Uint32Array;
  /** The same for the text of tagged templates. */
  taggedTexts: number[];
  comments: number[];
}

/** oxc takes time in the cube of a chain's length: some 0.1 s at 1,000 links, and over a minute at 10,000. */
const LONGEST_CHAIN = 2000;

const CONVERSION_METHOD = /(?:toString|valueOf|toPrimitive)\b/y;
const USE_STRICT = /(["'])use strict\1/y;
const END_OF_A_READ = /[ \t]*(?:[;,)}\n\r?]|&&|\|\||$)/y;
/** Also the end of `(0, eval)(code)`. */
const CALL = /\s*\)?\s*\(/y;
const CALL_OR_TEMPLATE = /\s*[(`]/y;

/** A block, or the body of a function or a class. */
class Region {
  isStrict: boolean;
  isInTry: boolean;
  isInWith: boolean;
  readonly functionBody: Region;
  isHazard = false;
  /** The indexes in `words` of the names of functions declared straight in this block. */
  declaredFunctions: number[] | undefined = undefined;
  /** For a function's body: each of those in its blocks, with the part of `words` that its block covers. */
  blockFunctions: { name: number; block: Range }[] | undefined = undefined;
  /** How many operators have followed each other in the current expression. */
  chain = 0;
  elseBranches = 0;
  /** The indexes in `words` of the parameters of the `catch` clauses around it, in the same function. */
  caught: number[] | undefined;

  constructor(
    readonly outer: Region | undefined,
    isFunctionBody: boolean,
    /** The index in `words` of its first word. A function's parameters count. */
    readonly firstWord: number,
  ) {
    this.isStrict = outer?.isStrict ?? false;
    this.isInTry = outer?.isInTry ?? false;
    this.isInWith = outer?.isInWith ?? false;
    this.caught = isFunctionBody ? undefined : outer?.caught;
    this.functionBody = isFunctionBody || !outer ? this : outer.functionBody;
  }
}

/** Throws an UnsureError. */
export function findHazards(code: string, isModule: boolean): Hazards {
  return new HazardFinder(code, isModule).find();
}

class HazardFinder {
  private readonly scanner: Scanner;
  private readonly found: Hazards;
  private readonly words: Uint32Array;
  private wordsEnd = 0;
  private region = new Region(undefined, true, 0);
  /** The chains of the brackets around the current one. */
  private readonly outerChains: number[] = [];
  private isDeclaring = false;
  /** Indexes in `words`: the variable being declared, and the one before it. */
  private declared = -1;
  private declaredBefore = -1;
  private dependentDeclarations = 0;
  private readsDeclaredBefore = false;
  private lastEval = -1;
  private isAtBlockFunctionName = false;
  private catchPatternStart = -1;
  /** The starts of the open parentheses that hold a conditional with `undefined` as a branch. */
  private readonly conditionalGroups = new Set<number>();
  /** Whether the last `with` stood inside another. */
  private wasInWith = false;
  /** The variables that hold an object with a `toString` or `valueOf` of its own. */
  private readonly convertedNames = new Set<string>();
  /** For each open object literal, the index in `words` of the variable that it is assigned to, or -1. */
  private readonly objectOwners: number[] = [];

  constructor(
    private readonly code: string,
    isModule: boolean,
  ) {
    this.scanner = new Scanner(code);
    // Room for the most words that code of this length can hold. The part that stays unused costs no memory.
    this.words = new Uint32Array(code.length + 2);
    this.region.isStrict = isModule;
    this.found = {
      bodies: [],
      isTopLevelAffected: false,
      keptNames: new Set(),
      probedNames: new Set(),
      escapedNames: new Set(),
      words: this.words,
      taggedTexts: [],
      comments: this.scanner.comments,
    };
  }

  find(): Hazards {
    const { scanner } = this;
    for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
      if (token === Token.Name) this.onName();
      else if (token === Token.Operator) this.onOperator();
      else if (token === Token.Open) this.onOpen();
      else if (token === Token.Close) this.onClose();
      else if (token === Token.Keyword) this.onKeyword();
      else if (token === Token.Key) this.onKey();
      else if (token === Token.Property) this.onProperty();
      else if (token === Token.String) this.onString();
      else if (token === Token.Template && scanner.isTagged) {
        this.found.taggedTexts.push(scanner.start, scanner.end);
      }
    }
    this.checkBlockFunctions(this.region);
    this.found.isTopLevelAffected = this.region.isHazard;
    this.found.words = this.words.subarray(0, this.wordsEnd);
    return this.found;
  }

  private leaveFunctionAlone(): void {
    this.region.functionBody.isHazard = true;
  }

  private wordAt(index: number): string {
    return this.code.slice(this.words[index], this.words[index + 1]);
  }

  private isSameWord(first: number, second: number): boolean {
    const { code, words } = this;
    const length = words[first + 1] - words[first];
    if (length !== words[second + 1] - words[second]) return false;
    for (let at = length - 1; at >= 0; at--) {
      if (code.charCodeAt(words[first] + at) !== code.charCodeAt(words[second] + at)) return false;
    }
    return true;
  }

  private matches(pattern: RegExp, offset: number): boolean {
    pattern.lastIndex = offset;
    return pattern.test(this.code);
  }

  private addWord(): number {
    const index = this.wordsEnd;
    this.words[index] = this.scanner.start;
    this.words[index + 1] = this.scanner.end;
    this.wordsEnd += 2;
    if (this.scanner.isUnusualWord) this.found.escapedNames.add(withoutEscapes(this.wordAt(index)));
    // In `with (data) name`, the name may be a property of `data`. In a `catch` pattern, oxc's short names clash.
    if (this.region.isInWith || this.catchPatternStart >= 0) this.keepName(index);
    if (this.declaredBefore >= 0 && this.isSameWord(index, this.declaredBefore))
      this.readsDeclaredBefore = true;
    return index;
  }

  private keepName(index: number): void {
    this.found.keptNames.add(withoutEscapes(this.wordAt(index)));
  }

  private onName(): void {
    const { scanner, region } = this;
    const { start, end, expected, previousText } = scanner;
    const index = this.addWord();
    // Without a semicolon, a statement ends where a name follows a value.
    if (expected === Expects.Operator) region.chain = 0;
    if (region.caught && this.isDeclaring) this.checkCaughtName(index, region.caught);
    if (this.isAtBlockFunctionName) {
      this.isAtBlockFunctionName = false;
      (region.declaredFunctions ??= []).push(index);
    } else if (end - start === 3 && this.code.startsWith("let", start)) {
      this.isDeclaring = true;
    } else if (end - start === 4 && this.code.startsWith("eval", start)) {
      this.lastEval = index;
      // oxc turns `const run = eval; run(code)` into `eval(code)`, which sees local variables.
      const isStored = scanner.bracket.kind === BracketKind.Object || previousText === "typeof";
      if (!isStored && !this.matches(CALL, end)) this.leaveFunctionAlone();
    } else if (end - start === 9 && this.code.startsWith("undefined", start)) {
      this.onUndefined();
    } else if (previousText === "[" && this.convertedNames.size > 0) {
      // oxc drops an unused `{ [key]: 1 }` and with it the call of `key.toString()`.
      const isKey = scanner.bracket.outer!.isAtKey;
      if (isKey && this.convertedNames.has(this.wordAt(index))) this.leaveFunctionAlone();
    }
    if ((region.isInTry || expected === Expects.Statement) && this.matches(END_OF_A_READ, end)) {
      this.found.probedNames.add(this.wordAt(index));
    }
  }

  /** In `catch (error) { var error; }` the name is two variables, and oxc takes them for one. */
  private checkCaughtName(index: number, caught: number[]): void {
    const { previousText, bracket } = this.scanner;
    const isInList =
      previousText === "," && (bracket.kind === BracketKind.Block || bracket.keyword === "for");
    if ((previousText === "var" || isInList) && caught.some((name) => this.isSameWord(index, name))) {
      this.keepName(index);
      this.leaveFunctionAlone();
    }
  }

  private onUndefined(): void {
    const { previousText, bracket } = this.scanner;
    if (bracket.isGroup && (previousText === "?" || previousText === ":"))
      this.conditionalGroups.add(bracket.start);
  }

  private onKey(): void {
    this.addWord();
    if (this.scanner.bracket.kind === BracketKind.Object) this.noteConversionMethod();
  }

  private onProperty(): void {
    const { kind, outer } = this.scanner.bracket;
    if (kind === BracketKind.Square && outer!.kind === BracketKind.Object && outer!.isAtKey) {
      this.noteConversionMethod();
    }
  }

  private noteConversionMethod(): void {
    const owner = this.objectOwners[this.objectOwners.length - 1];
    if (owner >= 0 && this.matches(CONVERSION_METHOD, this.scanner.start)) {
      this.convertedNames.add(this.wordAt(owner));
    }
  }

  private onString(): void {
    const { scanner } = this;
    const isFirstInBody = scanner.previousText === "{" && scanner.bracket.kind === BracketKind.FunctionBody;
    if ((isFirstInBody || scanner.previousToken === Token.End) && this.matches(USE_STRICT, scanner.start)) {
      this.region.isStrict = true;
    }
  }

  private onKeyword(): void {
    const { scanner, region } = this;
    switch (scanner.text) {
      case "function":
        if (!region.isStrict && scanner.bracket.afterFunction === Expects.Statement)
          this.onFunctionDeclaration();
        break;
      case "const":
      case "var":
        this.isDeclaring = true;
        region.chain = 0;
        break;
      case "void":
        return this.onUndefined();
      case "else":
        if (++region.elseBranches > LONGEST_CHAIN) this.leaveFunctionAlone();
        break;
      case "if":
        if (scanner.previousText !== "else") region.chain = region.elseBranches = 0;
    }
  }

  /** Outside strict mode, a function declared in a block or as a branch is also a variable of the whole function. */
  private onFunctionDeclaration(): void {
    const { previousText, closed } = this.scanner;
    const followsHeader = previousText === ")" && closed.kind === BracketKind.Header;
    const isBranch = followsHeader || previousText === "else";
    if (isBranch) this.leaveFunctionAlone();
    this.isAtBlockFunctionName = isBranch || this.region !== this.region.functionBody;
  }

  private onOperator(): void {
    const { scanner, region } = this;
    switch (scanner.text) {
      case ".":
      case ":":
        return;
      case ";":
        this.isDeclaring = false;
        region.chain = 0;
        return;
      case ",":
        region.chain = 0;
        return;
      case "=":
        region.chain = 0;
        if (this.isDeclaring && scanner.previousToken === Token.Name) this.onDeclarator();
        return;
      default:
        // Strings that are joined to each other fold in one pass.
        if (scanner.previousToken !== Token.String && ++region.chain > LONGEST_CHAIN)
          this.leaveFunctionAlone();
    }
  }

  /** oxc inlines `const b = a + 1; const c = b + 1; ...` into one long chain. */
  private onDeclarator(): void {
    this.dependentDeclarations = this.readsDeclaredBefore ? this.dependentDeclarations + 1 : 0;
    if (this.dependentDeclarations > LONGEST_CHAIN) this.leaveFunctionAlone();
    this.readsDeclaredBefore = false;
    this.declaredBefore = this.declared;
    this.declared = this.wordsEnd - 2;
  }

  private onOpen(): void {
    const { scanner, region: outer } = this;
    const { bracket, previousText, closed } = scanner;
    this.outerChains.push(outer.chain);
    outer.chain = 0;
    const { kind } = bracket;
    if (kind === BracketKind.Object) {
      this.objectOwners.push(previousText === "=" ? this.wordsEnd - 2 : -1);
    }
    if (previousText === "(" && bracket.outer!.keyword === "catch") this.catchPatternStart = bracket.start;
    if (kind > BracketKind.ClassBody) return;
    const isFunctionBody = kind === BracketKind.FunctionBody;
    const hasParameters = isFunctionBody && previousText === ")";
    const firstWord = hasParameters ? this.firstWordFrom(closed.start) : this.wordsEnd;
    const region = (this.region = new Region(outer, isFunctionBody, firstWord));
    if (kind === BracketKind.ClassBody) region.isStrict = true;
    if (previousText === "try") region.isInTry = true;
    if (previousText === ")" && closed.keyword === "catch")
      region.caught = [...(outer.caught ?? []), firstWord - 2];
    if (previousText === ")" && closed.keyword === "with") {
      region.isInWith = true;
      outer.isInWith = this.wasInWith;
    }
  }

  private firstWordFrom(offset: number): number {
    let index = this.wordsEnd;
    while (index > 0 && this.words[index - 2] > offset) index -= 2;
    return index;
  }

  private onClose(): void {
    const { scanner, region } = this;
    const { closed } = scanner;
    if (closed.kind === BracketKind.Object) this.objectOwners.pop();
    // oxc makes `(a?.b)` of `(a == null ? void 0 : a.b)`, which gives a call its `this` and `delete` its target.
    if (closed.isGroup && this.conditionalGroups.delete(closed.start)) {
      if (closed.keyword === "delete" || this.matches(CALL_OR_TEMPLATE, scanner.end))
        this.leaveFunctionAlone();
    }
    if (closed.start === this.catchPatternStart) this.catchPatternStart = -1;
    if (closed.keyword === "with") {
      this.leaveFunctionAlone();
      // Until a brace shows where its body ends, all the rest of this block counts as inside it.
      this.wasInWith = region.isInWith;
      region.isInWith = true;
    }
    if (closed.kind <= BracketKind.ClassBody) {
      this.checkBlockFunctions(region);
      if (region.isHazard) this.addBody(closed.start, scanner.end);
      this.region = region.outer!;
    }
    this.region.chain = this.outerChains.pop()!;
  }

  /** Such a function is safe when nothing outside its block has its name. */
  private checkBlockFunctions(region: Region): void {
    if (!region.declaredFunctions && !region.blockFunctions) return;
    for (const name of region.declaredFunctions ?? []) {
      this.keepName(name);
      (region.functionBody.blockFunctions ??= []).push({ name, block: [region.firstWord, this.wordsEnd] });
    }
    for (const { name, block } of region.blockFunctions ?? []) {
      // At the top level it is a global, and `eval` can name it from a string.
      region.isHazard ||= !region.outer || this.lastEval >= region.firstWord;
      for (let index = region.firstWord; index < this.wordsEnd && !region.isHazard; index += 2) {
        const isInBlock = index >= block[0] && index < block[1];
        if (!isInBlock && this.isSameWord(index, name)) region.isHazard = true;
      }
    }
  }

  private addBody(start: number, end: number): void {
    const { bodies } = this.found;
    while (bodies.length > 0 && bodies[bodies.length - 1][0] > start) bodies.pop();
    bodies.push([start, end]);
  }
}

function withoutEscapes(word: string): string {
  return word.replace(/\\u(?:(\w{4})|\{(\w+)\})/g, (_, short?: string, long?: string) =>
    String.fromCodePoint(parseInt(short ?? long!, 16)),
  );
}
