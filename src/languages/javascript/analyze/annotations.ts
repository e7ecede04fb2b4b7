// The comments by which code declares that a call has no side effects.
import { isFunction, type Node } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { keepsItsValue } from "./known-values";
import type { Binding } from "./Scopes";

const NO_SIDE_EFFECTS = "__NO_SIDE_EFFECTS__";

// An annotation starts a line of its comment, or follows another tag. In a sentence it is only mentioned.
const PURE_ANNOTATION = /^[\s*/!]*([#@]\w+\s+)*[#@]__PURE__/m;
const NO_SIDE_EFFECTS_ANNOTATION = /^[\s*/!]*([#@]\w+\s+)*[#@]__NO_SIDE_EFFECTS__/m;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
/** Minifiers are less strict. */
const ANY_ANNOTATION = /[#@]__(PURE|NO_SIDE_EFFECTS)__/;

/** Whether `__PURE__` stands before the call, or before parentheses that hold nothing else. */
export function isAnnotatedPure({ comments, source }: Analysis, call: Node): boolean {
  const comment = comments.preceding(call.start, PURE_ANNOTATION);
  if (!comment) return false;
  const openings = source.slice(comment.end, call.start).replace(COMMENT, "").split("(").length - 1;
  return openings === 0 || new RegExp(`^(\\s*\\)){${openings}}`).test(source.slice(call.end));
}

/** Finds the top-level functions that are annotated with `__NO_SIDE_EFFECTS__`. */
export function findPureFunctions(analysis: Analysis, body: readonly Node[]): void {
  const { comments, pureFunctions, scopes, source } = analysis;
  if (!source.includes(NO_SIDE_EFFECTS)) return;
  const check = (name: string | undefined, ...places: Node[]) => {
    const found = places.flatMap(({ start }) => comments.preceding(start, NO_SIDE_EFFECTS_ANNOTATION) ?? []);
    if (found.length > 0) pureFunctions.set(name === undefined ? "default" : scopes.lookUp(name)!, found);
  };
  for (const statement of body) {
    const node = ("declaration" in statement && statement.declaration) || statement;
    if (isFunction(node))
      check(node.type === "FunctionDeclaration" ? node.id?.name : undefined, statement, node);
    if (node.type !== "VariableDeclaration") continue;
    node.declarations.forEach(({ id, init }, index) => {
      // An annotation before `const a = ..., b = ...` belongs to `a` alone.
      if (id.type === "Identifier" && isFunction(init))
        check(id.name, init, ...(index === 0 ? [statement, node] : []));
    });
  }
}

/** Spoils the annotation of a variable that is given another function, since minifiers would go on believing it. */
export function dropOutdatedAnnotations(analysis: Analysis): void {
  for (const [binding, comments] of analysis.pureFunctions) {
    if (binding === "default" || keepsItsValue(analysis, binding)) continue;
    for (const { start } of comments) {
      const at = analysis.source.indexOf(NO_SIDE_EFFECTS, start);
      analysis.edit(at, at + NO_SIDE_EFFECTS.length, "");
    }
  }
}

/** Whether an annotation or the option `pureFunctions` covers the function that the variable holds. */
export function holdsPureFunction(analysis: Analysis, binding: Binding): boolean {
  if (
    !analysis.pureFunctions.has(binding) &&
    !(binding.isTopLevel && isListedAsPure(analysis, binding.name))
  ) {
    return false;
  }
  analysis.assumptions?.unchanged.push(binding);
  return keepsItsValue(analysis, binding);
}

export function isListedAsPure({ settings }: Analysis, name: string): boolean {
  return settings.options.pureFunctions?.includes(name) === true;
}

/**
 * The code that takes the place of a removed declaration. A semicolon ends an open statement before it, and takes
 * an annotation that the minifier would otherwise give to the next function or call.
 */
export function placeholderFor(analysis: Analysis, statement: Node, declaration = statement): string {
  const isAnnotated = ({ start }: Node) => analysis.comments.precede(start, ANY_ANNOTATION);
  const needsSemicolon =
    analysis.needsGuard(statement) ||
    isAnnotated(statement) ||
    (declaration !== statement && isAnnotated(declaration));
  return needsSemicolon ? ";" : "";
}
