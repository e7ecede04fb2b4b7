export interface GlobOptions {
  /** Whether wildcards match names that start with a dot. */
  dot?: boolean;
  caseSensitive?: boolean;
}

const TOKEN = /\\.|(?<=^|[/{,])\*\*(?:\/|(?=$|[,}]))|\*+|\[[!^]?\]?[^\]/]*\]|./gs;

/**
 * Compiles `*`, `**`, `?`, `[a-z]` and `{a,b}` for whole paths with forward slashes. picomatch is not used because most
 * builds meet a glob in some package's `sideEffects`, and loading it takes 8 ms of processor time against under 3 for
 * this file. It also reads `(a)`, `{a}`, a leading `./` and `..` otherwise, which would change the files that match.
 */
export function globToRegExp(glob: string, { dot = true, caseSensitive = true }: GlobOptions = {}): RegExp {
  const notHidden = dot ? "" : "(?!\\.)";
  const hasGroups = bracesAreBalanced(glob);
  let openGroups = 0;
  let source = "";
  for (const { 0: token, index } of glob.matchAll(TOKEN)) {
    const guard = index === 0 || glob[index - 1] === "/" ? notHidden : "";
    const isWholeSegment = /^$|[/{,]/.test(glob[index - 1] ?? "") && /^$|[,}]/.test(glob[index + 2] ?? "");
    if (token === "**/") source += `(?:${notHidden}[^/]*/)*`;
    else if (token === "**" && isWholeSegment) source += `(?:${notHidden}[^/]*/)*${notHidden}[^/]*`;
    else if (token[0] === "*") source += `${guard}[^/]*`;
    else if (token === "?") source += `${guard}[^/]`;
    else if (token[0] === "[" && token.length > 2) source += characterClass(token);
    else if (token === "{" && hasGroups) {
      openGroups++;
      source += "(?:";
    } else if (token === "}" && openGroups > 0) {
      openGroups--;
      source += ")";
    } else if (token === "," && openGroups > 0) source += "|";
    else source += escapeRegExp(token[0] === "\\" ? token.slice(-1) : token);
  }
  return new RegExp(`^${source}${")".repeat(openGroups)}$`, caseSensitive ? "s" : "si");
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

function bracesAreBalanced(glob: string): boolean {
  const unescaped = glob.replace(/\\./gs, "");
  return unescaped.split("{").length === unescaped.split("}").length;
}

function characterClass(token: string): string {
  const negated = token[1] === "!" || token[1] === "^";
  const members = token.slice(negated ? 2 : 1, -1).replace(/[\\\]]/g, "\\$&");
  const source = `[${negated ? "^/" : ""}${members}]`;
  try {
    return new RegExp(source).source;
  } catch {
    // A backward range such as [z-a] is no class.
    return escapeRegExp(token);
  }
}

/** Unlike `pattern.test`, which goes on from its last match when a user's pattern has the `g` flag. */
export function matchesPattern(text: string, pattern: RegExp): boolean {
  return text.search(pattern) >= 0;
}
