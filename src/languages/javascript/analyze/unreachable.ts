// Statements after a `return` or a `throw` never run, so their requests are not followed.
import type { Node } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { cutStatement } from "./branches";
import { evaluate, truthinessOf } from "./evaluate";
import { collectNames, declareLexical } from "./hoisting";
import { pinNames } from "./references";

/** Whether control never passes from `statement` to the one after it. */
export function endsFlow(analysis: Analysis, statement: Node): boolean {
  if (statement.type !== "IfStatement") return alwaysLeaves(statement);
  const [ifTrue, ifFalse] = [alwaysLeaves(statement.consequent), alwaysLeaves(statement.alternate)];
  if (ifTrue === ifFalse) return ifTrue;
  return truthinessOf(evaluate(analysis, statement.test)) === ifTrue;
}

function alwaysLeaves(statement: Node | null | undefined): boolean {
  switch (statement?.type) {
    case "ReturnStatement":
    case "ThrowStatement":
      return true;
    case "BlockStatement":
      return alwaysLeaves(statement.body.at(-1));
    case "IfStatement":
      return alwaysLeaves(statement.consequent) && alwaysLeaves(statement.alternate);
    case "TryStatement":
      return (
        alwaysLeaves(statement.finalizer) ||
        (alwaysLeaves(statement.block) && (!statement.handler || alwaysLeaves(statement.handler.body)))
      );
    default:
      return false;
  }
}

/** Returns false for a statement that takes effect wherever it stands. The names that it declares stay. */
export function cutUnreachable(analysis: Analysis, statement: Node): boolean {
  if (statement.type === "FunctionDeclaration" || statement.type === "LabeledStatement") return false;
  if (analysis.facts.isEsm && analysis.scopes.isTopLevel) return false;
  const names = collectNames((sink) => declareLexical(sink, statement));
  pinNames(analysis, names);
  // The statement before may lack its semicolon.
  analysis.edit(statement.start, statement.start, ";");
  if (names.length === 0) cutStatement(analysis, statement);
  else analysis.edit(statement.start, statement.end, `let ${names.join(", ")};`);
  return true;
}
