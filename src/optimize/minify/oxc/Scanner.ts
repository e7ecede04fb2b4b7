// Splits a whole asset into tokens, and knows what each bracket is: a block, an object, a function's body.
//
// A syntax tree would tell the same, but building one for an asset takes as long as minifying it. Three things in
// JavaScript depend on what came before: whether "/" divides or starts a pattern, whether "{" opens a block or an
// object, and whether a word is a keyword or a key. `expects` and the open brackets settle all three. Where they
// cannot, or the brackets do not match, the scanner throws an UnsureError and does not guess.
import { endOfComment, endOfString, endOfTemplateText } from "../../../languages/javascript/parse/skip-text";

export enum Token {
  End,
  /** A variable or a label. */
  Name,
  Keyword,
  /** The word after a dot. */
  Property,
  /** A word that names a member of an object, a class or an import list. `{ a }` is a Key too. */
  Key,
  Number,
  String,
  /** One stretch of a template's text, with the backticks, `${` or `}` at its ends. */
  Template,
  RegExp,
  Open,
  Close,
  /** Any other punctuation. */
  Operator,
}

export enum BracketKind {
  Program,
  Block,
  FunctionBody,
  ClassBody,
  /** A literal or a pattern. */
  Object,
  /** The braces of `import { a }` and `export { a }`. */
  NameList,
  /** The parentheses after `if`, `for`, `while`, `with`, `switch` and `catch`. */
  Header,
  Parameters,
  Parentheses,
  Square,
  Substitution,
}

export enum Expects {
  Statement,
  Operand,
  Operator,
}

export class Bracket {
  /** The next word here names a member. */
  isAtKey = false;
  /** Each `?` that still waits for its `:`. */
  openConditionals = 0;
  /** What follows the body of the `function` whose parameters have not opened yet. */
  afterFunction: Expects | undefined = undefined;
  /** The same for each `class` whose body has not opened yet. */
  afterClasses: Expects[] | undefined = undefined;
  /** For a header or a group, the keyword before it. */
  keyword = "";
  /** Parentheses around an expression or an arrow function's parameters, and not those of a call. */
  isGroup = false;
  isTagged = false;

  constructor(
    readonly kind: BracketKind,
    readonly start: number,
    readonly outer: Bracket | undefined,
    /** What follows the closing bracket. For parameters, what follows the function's body. */
    readonly after: Expects,
  ) {}
}

export class UnsureError extends Error {}

const KEYWORDS: [Expects, string][] = [
  [Expects.Statement, "break catch continue debugger do else finally try"],
  [Expects.Operand, "await case class const default delete export extends for function if import in"],
  [Expects.Operand, "instanceof new return switch throw typeof var void while with yield"],
  [Expects.Operator, "false null super this true"],
];

/** No two keywords share a slot, so one comparison tells whether a word is one, with no string cut out. */
function slotOf(code: string, start: number, end: number): number {
  return (code.charCodeAt(start) * 149 + code.charCodeAt(start + 1) * 17 + (end - start) * 3) & 1023;
}

const KEYWORD_IN_SLOT = Array.from({ length: 1024 }, () => "");
const EXPECTS_IN_SLOT: Expects[] = KEYWORD_IN_SLOT.map(() => Expects.Operator);
for (const [expects, words] of KEYWORDS) {
  for (const word of words.split(" ")) {
    KEYWORD_IN_SLOT[slotOf(word, 0, word.length)] = word;
    EXPECTS_IN_SLOT[slotOf(word, 0, word.length)] = expects;
  }
}

const HEADER_KEYWORDS = new Set(["if", "for", "while", "with", "switch", "catch"]);
const IS_WORD_PART = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$#]/.test(String.fromCharCode(code))),
);
const SINGLE_CHARACTERS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

const RARE_WORD_PART = /(?:[\w$]|\\u\{\w+\}|\\u|[^\s\p{ASCII}])+/uy;
const NUMBER = /0[box][\w]+|[\d_]*\.?[\d_]*(?:e[+-]?[\d_]+)?n?/iy;
const REG_EXP = /\/(?:[^/\\[\n\r]|\\.|\[(?:[^\]\\\n\r]|\\.)*\])+\/\w*/y;
const LINE_END = /[\n\r\u2028\u2029]|$/g;
const AFTER_A_LINE_BREAK = /(?<=(?:^|[\n\r\u2028\u2029]|\*\/)\s*)/y;

const SPACE = 32;
const BACKSLASH = 92;

export class Scanner {
  token = Token.End;
  start = 0;
  end = 0;
  /** The text of a keyword, a bracket or an operator, and otherwise empty. Most operators come a character at a time. */
  text = "";
  previousToken = Token.End;
  previousText = "";
  /** What the code before the current token left room for. */
  expected = Expects.Statement;
  /** The innermost open bracket. At a Token.Open it is the one that has just opened. */
  bracket = new Bracket(BracketKind.Program, 0, undefined, Expects.Statement);
  /** The bracket that the last Token.Close ended. */
  closed = this.bracket;
  /** Whether the current Token.Template has a tag, which can read its raw text. */
  isTagged = false;
  /** Whether the current word holds anything but ASCII letters, digits, `_`, `$` and `#`. */
  isUnusualWord = false;
  /** Start and end offsets, in pairs. */
  readonly comments: number[] = [];

  private expects = Expects.Statement;
  private expectedBeforeAsync = Expects.Statement;
  private endOfAsync = -1;
  private previousEnd = 0;
  private isInImportOrExport = false;

  constructor(private readonly code: string) {
    if (code.startsWith("#!")) this.end = code.search(LINE_END);
  }

  next(): Token {
    this.previousToken = this.token;
    this.previousText = this.text;
    this.previousEnd = this.end;
    this.expected = this.expects;
    this.text = "";
    this.start = this.skipSpaceAndComments(this.end);
    this.end = this.start + 1;
    return (this.token = this.read());
  }

  private skipSpaceAndComments(from: number): number {
    const { code } = this;
    let at = from;
    while (at < code.length) {
      const character = code.charCodeAt(at);
      if (character <= SPACE || (character > 127 && /\s/.test(code[at]))) at++;
      else if (character !== 47) break;
      else {
        const end = this.endOfComment(at);
        if (end === at) break;
        this.comments.push(at, end);
        at = end;
      }
    }
    return at;
  }

  /** `start` itself if no comment starts there. */
  private endOfComment(start: number): number {
    const { code } = this;
    if (code[start + 1] !== "/" && code[start + 1] !== "*") return start;
    return Math.min(this.after(endOfComment(code, start), start), code.length);
  }

  /** The functions of skip-text.ts give the last character, or the first for what is never closed. */
  private after(last: number, start: number): number {
    if (last === start) throw new UnsureError();
    return last + 1;
  }

  private read(): Token {
    const { code, start } = this;
    if (start >= code.length) {
      if (this.bracket.outer) throw new UnsureError();
      return Token.End;
    }
    const character = code.charCodeAt(start);
    if (character >= 48 && character <= 57) return this.readValue(Token.Number, NUMBER);
    if (character > 127 || IS_WORD_PART[character] || character === BACKSLASH) return this.readWord();
    const text = SINGLE_CHARACTERS[character];
    switch (text) {
      case "(":
        return this.open(text, this.parenthesis(), Expects.Operand);
      case "[":
        return this.open(text, this.inner(BracketKind.Square, Expects.Operator), Expects.Operand);
      case "{":
        return this.openBrace();
      case ")":
      case "]":
      case "}":
        return this.close(text);
      case '"':
      case "'":
        return this.readString();
      case "`":
        return this.readTemplate(this.expects === Expects.Operator);
      case "/":
        if (this.expects === Expects.Operator) return this.readOperator(text);
        return this.readValue(Token.RegExp, REG_EXP);
      case ".":
        if (isDigit(code.charCodeAt(start + 1))) return this.readValue(Token.Number, NUMBER);
        return this.readOperator(code.startsWith("...", start) ? "..." : text);
      default:
        return this.readOperator(this.longOperator(text));
    }
  }

  private endOfMatch(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    if (!pattern.test(this.code)) throw new UnsureError();
    return pattern.lastIndex;
  }

  private readValue(token: Token, pattern: RegExp): Token {
    this.end = this.endOfMatch(pattern, this.start);
    this.expects = Expects.Operator;
    return token;
  }

  private readString(): Token {
    this.end = this.after(endOfString(this.code, this.start), this.start);
    this.expects = Expects.Operator;
    this.isInImportOrExport = false;
    return Token.String;
  }

  private readTemplate(isTagged: boolean): Token {
    const { code } = this;
    const end = this.after(endOfTemplateText(code, this.start), this.start);
    this.end = end;
    this.isTagged = isTagged;
    this.expects = code[end - 1] === "`" ? Expects.Operator : Expects.Operand;
    if (this.expects === Expects.Operand) {
      this.bracket = this.inner(BracketKind.Substitution, Expects.Operator);
      this.bracket.isTagged = isTagged;
    }
    return Token.Template;
  }

  private readWord(): Token {
    const { code, start, bracket } = this;
    let end = start;
    let character = code.charCodeAt(end);
    while (character < 128 && IS_WORD_PART[character]) character = code.charCodeAt(++end);
    this.isUnusualWord = character === BACKSLASH || (character > 127 && !/\s/.test(code[end]));
    if (this.isUnusualWord) end = this.endOfMatch(RARE_WORD_PART, end);
    this.end = end;
    this.expects = Expects.Operator;
    if (this.previousText === "." || this.previousText === "?.") return Token.Property;
    const slot = slotOf(code, start, end);
    const candidate = KEYWORD_IN_SLOT[slot];
    const keyword = candidate.length === end - start && code.startsWith(candidate, start) ? candidate : "";
    // A field with no semicolon ends where the next member starts.
    if (bracket.kind === BracketKind.ClassBody && this.followsValueOnAnotherLine(keyword))
      bracket.isAtKey = true;
    if (bracket.isAtKey) return Token.Key;
    if (keyword) return this.readKeyword(keyword, EXPECTS_IN_SLOT[slot]);
    if (end - start === 5 && code.startsWith("async", start)) {
      this.endOfAsync = end;
      this.expectedBeforeAsync = this.expected;
    } else if (bracket.kind === BracketKind.Header && this.isOfOperator()) {
      this.expects = Expects.Operand;
    }
    return Token.Name;
  }

  private followsValueOnAnotherLine(keyword: string): boolean {
    if (this.expected !== Expects.Operator || keyword === "in" || keyword === "instanceof") return false;
    AFTER_A_LINE_BREAK.lastIndex = this.start;
    return AFTER_A_LINE_BREAK.test(this.code);
  }

  private isOfOperator(): boolean {
    const followsTarget = this.expected === Expects.Operator || this.previousText === "}";
    return followsTarget && this.end - this.start === 2 && this.code.startsWith("of", this.start);
  }

  private readKeyword(keyword: string, expects: Expects): Token {
    const { bracket } = this;
    // `for await (` is a header like `for (`.
    this.text = keyword === "await" && this.previousText === "for" ? "for" : keyword;
    this.expects = expects;
    this.isInImportOrExport = !bracket.outer && (keyword === "import" || keyword === "export");
    if (keyword === "function" || keyword === "class") {
      if (this.previousEnd === this.endOfAsync) this.expected = this.expectedBeforeAsync;
      const isExported = this.previousText === "export" || this.previousText === "default";
      const after = this.expected === Expects.Operand && !isExported ? Expects.Operator : Expects.Statement;
      if (keyword === "function") bracket.afterFunction = after;
      else (bracket.afterClasses ??= []).push(after);
    }
    return Token.Keyword;
  }

  /** Only the operators that differ in effect from their characters one by one. */
  private longOperator(first: string): string {
    const { code, start } = this;
    const second = code[start + 1];
    switch (first) {
      case "=":
        if (second === ">") return "=>";
        if (second !== "=") return first;
        return code[start + 2] === "=" ? "===" : "==";
      case "!":
        if (second !== "=") return first;
        return code[start + 2] === "=" ? "!==" : "!=";
      case "?":
        if (second === "." && !isDigit(code.charCodeAt(start + 2))) return "?.";
        return second === "?" ? "??" : first;
      case "&":
        return second === "&" ? "&&" : first;
      case "|":
        return second === "|" ? "||" : first;
      case "+":
        return second === "+" ? "++" : first;
      case "-":
        // In a script, `-->` after no value and `<!--` start comments.
        if (this.expects !== Expects.Operator && code.startsWith("-->", start)) throw new UnsureError();
        return second === "-" ? "--" : first;
      case "<":
        if (code.startsWith("<!--", start)) throw new UnsureError();
        return first;
      default:
        return first;
    }
  }

  private readOperator(text: string): Token {
    const { bracket } = this;
    const holdsStatements = bracket.kind <= BracketKind.FunctionBody;
    this.text = text;
    this.end = this.start + text.length;
    this.expects = Expects.Operand;
    switch (text) {
      case ";":
        if (holdsStatements) this.expects = Expects.Statement;
        bracket.isAtKey = bracket.kind === BracketKind.ClassBody;
        this.isInImportOrExport = false;
        break;
      case ",":
        if (bracket.kind === BracketKind.Object) bracket.isAtKey = true;
        break;
      case "?":
        bracket.openConditionals++;
        break;
      case ":":
        if (bracket.openConditionals > 0) bracket.openConditionals--;
        else if (holdsStatements) this.expects = Expects.Statement;
        bracket.isAtKey = false;
        break;
      case "=":
      case "...":
      case ".":
        bracket.isAtKey = this.isInImportOrExport = false;
        break;
      case "++":
      case "--":
        if (this.expected === Expects.Operator) this.expects = Expects.Operator;
    }
    return Token.Operator;
  }

  private inner(kind: BracketKind, after: Expects): Bracket {
    return new Bracket(kind, this.start, this.bracket, after);
  }

  private parenthesis(): Bracket {
    const { bracket } = this;
    const { afterFunction } = bracket;
    if (afterFunction !== undefined || bracket.isAtKey) {
      bracket.afterFunction = undefined;
      return this.inner(BracketKind.Parameters, afterFunction ?? Expects.Statement);
    }
    if (this.previousToken !== Token.Keyword || !HEADER_KEYWORDS.has(this.previousText)) {
      const parentheses = this.inner(BracketKind.Parentheses, Expects.Operator);
      parentheses.isGroup = this.expects !== Expects.Operator || this.previousEnd === this.endOfAsync;
      if (this.previousToken === Token.Keyword) parentheses.keyword = this.previousText;
      return parentheses;
    }
    const header = this.inner(BracketKind.Header, Expects.Statement);
    header.keyword = this.previousText;
    return header;
  }

  private openBrace(): Token {
    const { bracket, closed, previousText, expects } = this;
    if (previousText === "=>" || (previousText === ")" && closed.kind === BracketKind.Parameters)) {
      const after = previousText === ")" ? closed.after : Expects.Statement;
      return this.open("{", this.inner(BracketKind.FunctionBody, after), Expects.Statement);
    }
    if (bracket.afterClasses?.length && (expects === Expects.Operator || previousText === "class")) {
      return this.openMembers(BracketKind.ClassBody, bracket.afterClasses.pop()!);
    }
    if (this.isInImportOrExport) return this.openMembers(BracketKind.NameList, Expects.Statement);
    const isPatternOfLet = this.previousToken === Token.Name && this.isAfterLet();
    if (expects === Expects.Operand || isPatternOfLet) {
      return this.openMembers(BracketKind.Object, Expects.Operator);
    }
    return this.open("{", this.inner(BracketKind.Block, Expects.Statement), Expects.Statement);
  }

  private isAfterLet(): boolean {
    const { code, previousEnd } = this;
    return code.endsWith("let", previousEnd) && !IS_WORD_PART[code.charCodeAt(previousEnd - 4)];
  }

  private openMembers(kind: BracketKind, after: Expects): Token {
    const members = this.inner(kind, after);
    members.isAtKey = true;
    return this.open("{", members, Expects.Operand);
  }

  private open(text: string, bracket: Bracket, expects: Expects): Token {
    this.text = text;
    this.bracket = bracket;
    this.expects = expects;
    this.isInImportOrExport = false;
    return Token.Open;
  }

  private close(text: string): Token {
    const closed = this.bracket;
    if (!closed.outer || text !== closerOf(closed.kind)) throw new UnsureError();
    this.bracket = closed.outer;
    if (closed.kind === BracketKind.Substitution) return this.readTemplate(closed.isTagged);
    this.text = text;
    this.closed = closed;
    this.expects = closed.after;
    return Token.Close;
  }
}

function isDigit(character: number): boolean {
  return character >= 48 && character <= 57;
}

function closerOf(kind: BracketKind): string {
  if (kind === BracketKind.Square) return "]";
  return kind >= BracketKind.Header && kind <= BracketKind.Parentheses ? ")" : "}";
}
