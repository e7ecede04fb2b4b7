// Cuts a template into fixed text and the parts that vary: the Part type of src/render/runtime/templates.ts.
const { generate } = require("@babel/generator");
const { default: traverse } = require("@babel/traverse");
const t = require("@babel/types");

const REQUIRE = "__webpack_require__";
/** Each varying part is replaced by such a name, which is found again in the printed code. */
const STAND_IN = /__part(\d+)__|__statements(\d+)__;/g;

/** The `name` of `object.name`, or undefined for any other node. */
function memberOf(object, node) {
  const matches =
    t.isMemberExpression(node, { computed: false }) && t.isIdentifier(node.object, { name: object });
  return matches ? node.property.name : undefined;
}

/** Undefined if the test can only be decided at run time. */
function conditionOf(node) {
  if (t.isUnaryExpression(node, { operator: "!" })) {
    const not = conditionOf(node.argument);
    return not && { not };
  }
  if (t.isLogicalExpression(node)) {
    const sides = [conditionOf(node.left), conditionOf(node.right)];
    return sides.every(Boolean) ? { [node.operator === "&&" ? "all" : "any"]: sides } : undefined;
  }
  if (memberOf("$if", node)) return { input: node.property.name };
  return memberOf("$uses", node) && { uses: node.property.name };
}

const isAssigned = (path) => path.key === "left" && path.parentPath.isAssignmentExpression();

function helpersDefinedIn(ast) {
  const names = new Set();
  t.traverseFast(ast, (node) => {
    if (t.isAssignmentExpression(node) && memberOf(REQUIRE, node.left)) names.add(node.left.property.name);
  });
  return names;
}

/** A block is opened up, unless it scopes a variable. */
function statementsOf(node) {
  if (!t.isBlockStatement(node) || node.body.some((statement) => t.isBlockScoped(statement))) return [node];
  return node.body;
}

class PartCollector {
  parts = [];

  expression(part) {
    return t.identifier(`__part${this.parts.push(part) - 1}__`);
  }

  replaceStatement(path, part) {
    const standIn = t.expressionStatement(t.identifier(`__statements${this.parts.push(part) - 1}__`));
    const isWholeBranch = !path.inList && !conditionOf(path.parent.test);
    path.replaceWith(isWholeBranch ? t.blockStatement([standIn]) : standIn);
  }

  print(node) {
    const { code } = generate(node, { comments: false });
    const parts = [];
    let position = 0;
    for (const match of code.matchAll(STAND_IN)) {
      const indent = /^ */.exec(code.slice(code.lastIndexOf("\n", match.index) + 1))[0];
      const part = this.parts[match[1] ?? match[2]];
      parts.push(code.slice(position, match.index), match[2] ? { ...part, indent } : part);
      position = match.index + match[0].length;
    }
    return [...parts, code.slice(position)].filter((part) => part !== "");
  }

  printStatements(node) {
    return node ? this.print(t.program(statementsOf(node))) : [];
  }

  printOperand(node) {
    const bindsTightly = t.isIdentifier(node) || t.isLiteral(node) || t.isMemberExpression(node);
    return bindsTightly ? this.print(node) : ["(", ...this.print(node), ")"];
  }
}

function helperPart(path, defined) {
  const name = memberOf(REQUIRE, path.node);
  if (!name || defined.has(name)) return undefined;
  const helper = `${REQUIRE}.${name}`;
  // Code that only adds factories leaves the entry module free to be inlined.
  const onlyAddsFactory = name === "m" && path.key === "object" && isAssigned(path.parentPath);
  return { helper, needs: onlyAddsFactory ? `${helper} (add only)` : helper };
}

function statementPart(expression, collector) {
  if (memberOf("$code", expression)) return { code: expression.property.name };
  if (!t.isCallExpression(expression)) return undefined;
  const [argument] = expression.arguments;
  if (t.isIdentifier(expression.callee, { name: "$include" })) return { include: argument.value };
  const edit = memberOf("$edit", expression.callee);
  return edit && { edit, parts: collector.print(t.program(argument.body.body)) };
}

function splitIntoParts(ast) {
  const collector = new PartCollector();
  const defined = helpersDefinedIn(ast);
  traverse(ast, {
    noScope: true,
    MemberExpression(path) {
      if (path.parentPath.isExpressionStatement()) return;
      const [value, code] = [memberOf("$value", path.node), memberOf("$code", path.node)];
      const part = (value && { value }) || (code && { code }) || helperPart(path, defined);
      if (part) path.replaceWith(collector.expression(part));
    },
    CallExpression(path) {
      if (t.isIdentifier(path.node.callee, { name: REQUIRE })) {
        path.node.callee = collector.expression({ helper: REQUIRE, needs: REQUIRE });
      }
    },
    CatchClause(path) {
      // Leaving the binding out is ES2019, for which `output.environment` has no key.
      path.node.param ??= t.identifier("_error");
    },
    // These run on the way out, when the parts inside them have been replaced.
    ExpressionStatement: {
      exit(path) {
        const part = statementPart(path.node.expression, collector);
        if (part) collector.replaceStatement(path, part);
      },
    },
    Conditional: {
      exit(path) {
        const when = conditionOf(path.node.test);
        if (!when) return;
        const print = (node) =>
          path.isStatement() ? collector.printStatements(node) : collector.printOperand(node);
        const part = { when, parts: print(path.node.consequent), otherwise: print(path.node.alternate) };
        if (path.isStatement()) collector.replaceStatement(path, part);
        else path.replaceWith(collector.expression(part));
      },
    },
  });
  const parts = collector.print(ast.program);
  const stray = /\$(if|uses|include|edit|value|code)\b/.exec(JSON.stringify(parts));
  if (stray) throw new Error(`${stray[0]} stands where it cannot be replaced.`);
  return parts;
}

module.exports = { splitIntoParts };
