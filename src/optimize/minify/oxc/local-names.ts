/**
 * Two savings that Terser makes and oxc does not. Both take out names that gzip has not seen before:
 *
 *   function ab(){…} … x.key=ab       becomes   x.key=function(){…}
 *   let cd={longName:1}; cd.longName  becomes   let cd={a:1}; cd.a
 *
 * They work on oxc's output, with no syntax tree. In place of an analysis of scopes, *every* occurrence of the name in
 * the whole asset must fit the pattern. Then no other variable has that name, and no other code can see the value.
 */
import { Template } from "../../../render/Template";
import { type Bracket, BracketKind, Expects, Scanner, Token } from "./Scanner";
import { RearrangedText, type Rearrangement } from "./RearrangedText";

/** Mangled names are no longer. A longer one is a global, or has been kept on purpose. */
const LONGEST_NAME = 3;

/** Below this many changes, the bytes are not worth redoing the source map. */
const FEWEST_CHANGES = 8;

/** A call of `object.key` hands the whole object to the function as `this`. */
const CALL_AFTER_MEMBER = /\)*(?:\?\.)?[(`]/y;
const MEMBER = /\.([\w$]+)/y;

/** What is known of the statement that is being read in a function's body. */
interface Statement {
  isDeclaration: boolean;
  /** The rest of it may run several times, as in a loop without braces or after `=>`. */
  mayRepeat: boolean;
}

interface Declaration {
  body: Bracket;
  /** Set when the function's body, or the object, has closed. */
  end?: number;
}

class Variable {
  /** Some occurrence fits neither pattern. */
  isRuledOut = false;
  asFunction?: Declaration & { start: number; nameEnd: number };
  assignedAt?: { body: Bracket; start: number; end: number };
  asObject?: Declaration & { keys: [start: number, end: number][] };
  readonly members: [start: number, end: number][] = [];
}

/** Undefined when there is too little to gain. Throws an UnsureError. */
export function dropLocalNames(code: string): RearrangedText | undefined {
  const finder = new VariableFinder(code);
  if (!finder.scan()) return undefined;
  const changes: Rearrangement[] = [];
  for (const variable of finder.variables.values()) {
    if (variable.isRuledOut) continue;
    if (variable.asFunction) moveFunction(variable, changes);
    else if (variable.asObject) shortenKeys(code, variable, finder.bodyEnds, changes);
  }
  return changes.length < FEWEST_CHANGES ? undefined : new RearrangedText(code, changes);
}

function moveFunction(
  { asFunction, assignedAt, asObject, members }: Variable,
  changes: Rearrangement[],
): void {
  const { body, start, nameEnd, end } = asFunction!;
  if (asObject || members.length > 0 || assignedAt?.body !== body || end === undefined) return;
  changes.push({ start, end, text: "" });
  changes.push({
    start: assignedAt.start,
    end: assignedAt.end,
    text: "function",
    textFrom: start,
    moved: [nameEnd, end],
  });
}

function shortenKeys(
  code: string,
  variable: Variable,
  bodyEnds: Map<Bracket, number>,
  changes: Rearrangement[],
): void {
  const { asObject, assignedAt, members } = variable;
  const { body, keys, end } = asObject!;
  if (assignedAt || end === undefined) return;
  const names = [...new Set(keys.map((key) => code.slice(...key)))];
  // Beyond the letters, names could be keywords or grow longer.
  if (
    names.length > Template.NUMBER_OF_IDENTIFIER_START_CHARS ||
    names.some((name) => name in Object.prototype)
  )
    return;
  const isOwnKeyInScope = (member: [number, number]) =>
    names.includes(code.slice(...member)) && body.start < member[0] && member[1] < bodyEnds.get(body)!;
  if (!members.every(isOwnKeyInScope)) return;
  for (const [start, keyEnd] of [...keys, ...members]) {
    changes.push({
      start,
      end: keyEnd,
      text: Template.numberToIdentifier(names.indexOf(code.slice(start, keyEnd))),
    });
  }
}

class VariableFinder {
  readonly variables = new Map<string, Variable>();
  /** Where the bodies end that declare an object. */
  readonly bodyEnds = new Map<Bracket, number>();
  private readonly scanner: Scanner;
  /** One for each open function body, the innermost last. */
  private readonly statements: Statement[] = [{ isDeclaration: false, mayRepeat: true }];
  /** The functions and the objects that are being read, by the bracket that holds them. */
  private readonly open = new Map<Bracket, Variable>();
  private functionStart = -1;
  private endOfDeclarationKeyword = -1;

  constructor(private readonly code: string) {
    this.scanner = new Scanner(code);
  }

  /** Returns false if `eval` or `with` could reach variables by other ways. */
  scan(): boolean {
    const { scanner, code } = this;
    let previousBracket = scanner.bracket;
    for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
      const { start, end, text, bracket } = scanner;
      if (scanner.previousText === "{" || scanner.previousText === ",") this.checkProperty(previousBracket);
      previousBracket = bracket;
      if (token === Token.Name) {
        if (end - start <= LONGEST_NAME) this.readName();
        else if (code.startsWith("eval", start) && end - start === 4) return false;
      } else if (token === Token.Key) {
        // `{ name }` and `export { name }` use the variable.
        if (end - start <= LONGEST_NAME && code[end] !== ":") this.variableAt(start, end).isRuledOut = true;
      } else if (token === Token.Close) this.close();
      else if (text === "with") return false;
      else if (bracket.kind === BracketKind.FunctionBody) this.followStatement();
    }
    return true;
  }

  private variableAt(start: number, end: number): Variable {
    const name = this.code.slice(start, end);
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = new Variable()));
    return variable;
  }

  private followStatement(): void {
    const { token, text, start, end, previousText } = this.scanner;
    if (token === Token.Open) return void this.statements.push({ isDeclaration: false, mayRepeat: false });
    const statement = this.statements[this.statements.length - 1];
    switch (text) {
      case ";":
        statement.isDeclaration = statement.mayRepeat = false;
        break;
      case "var":
      case "const":
        statement.isDeclaration = true;
        this.endOfDeclarationKeyword = end;
        break;
      case "function":
        if (previousText === ";" || previousText === "{" || previousText === "}") this.functionStart = start;
        break;
      // An `else` may belong to the body of a loop, although a semicolon came before it.
      case "for":
      case "while":
      case "do":
      case "else":
      case "=>":
        statement.mayRepeat = true;
    }
  }

  private readName(): void {
    const { code, scanner } = this;
    const { start, end, bracket, previousText } = scanner;
    const variable = this.variableAt(start, end);
    const statement =
      bracket.kind === BracketKind.FunctionBody ? this.statements[this.statements.length - 1] : undefined;
    if (statement && scanner.expected === Expects.Statement && code.startsWith("let ", start)) {
      statement.isDeclaration = true;
      this.endOfDeclarationKeyword = end;
    }
    if (variable.isRuledOut) return;
    const startsDeclarator =
      start === this.endOfDeclarationKeyword + 1 || (previousText === "," && statement?.isDeclaration);
    const isDeclared = variable.asFunction ?? variable.asObject;
    if (code[end] === ".") this.readMember(variable);
    else if (!statement) variable.isRuledOut = true;
    else if (
      start === this.functionStart + "function ".length &&
      previousText === "function" &&
      !isDeclared
    ) {
      variable.asFunction = { body: bracket, start: this.functionStart, nameEnd: end };
      this.open.set(bracket, variable);
    } else if (startsDeclarator && code.startsWith("={", end) && !isDeclared) {
      variable.asObject = { body: bracket, keys: [] };
      this.open.set(bracket, variable);
      this.bodyEnds.set(bracket, -1);
    } else if (
      previousText === "=" &&
      ",;}".includes(code[end]) &&
      !statement.mayRepeat &&
      !variable.assignedAt
    ) {
      variable.assignedAt = { body: bracket, start, end };
    } else variable.isRuledOut = true;
  }

  private readMember(variable: Variable): void {
    const { code, scanner } = this;
    MEMBER.lastIndex = scanner.end;
    const isPlain =
      MEMBER.test(code) && code.charCodeAt(MEMBER.lastIndex) < 128 && code[MEMBER.lastIndex] !== "\\";
    CALL_AFTER_MEMBER.lastIndex = MEMBER.lastIndex;
    if (isPlain && !CALL_AFTER_MEMBER.test(code)) variable.members.push([scanner.end + 1, MEMBER.lastIndex]);
    else variable.isRuledOut = true;
  }

  /** An object's keys can be renamed only if every property is `word: value`. */
  private checkProperty(holder: Bracket): void {
    if (holder.kind !== BracketKind.Object) return;
    const { code, scanner } = this;
    const { token, start, end } = scanner;
    const variable = this.open.get(holder.outer!);
    if (!variable?.asObject) return;
    if (token === Token.Key && code[end] === ":" && !scanner.isUnusualWord)
      variable.asObject.keys.push([start, end]);
    else variable.isRuledOut = true;
  }

  private close(): void {
    const { closed, bracket, end } = this.scanner;
    if (closed.kind === BracketKind.FunctionBody) {
      this.statements.pop();
      if (this.bodyEnds.has(closed)) this.bodyEnds.set(closed, end);
    } else if (closed.kind !== BracketKind.Object) return;
    const variable = this.open.get(bracket);
    if (!variable) return;
    this.open.delete(bracket);
    // In `name={…}.key`, the variable does not hold the object.
    if (variable.asObject && !",;}".includes(this.code[end])) variable.isRuledOut = true;
    (variable.asFunction ?? variable.asObject)!.end = end;
  }
}
