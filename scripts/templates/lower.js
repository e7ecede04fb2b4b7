// Rewrites the few newer constructs that templates may use as ES5, and refuses all others.
const { default: traverse } = require("@babel/traverse");
const t = require("@babel/types");

const UNSUPPORTED = [
  "Class",
  "SpreadElement",
  "RestElement",
  "AssignmentPattern",
  "OptionalMemberExpression",
  "OptionalCallExpression",
  "TaggedTemplateExpression",
  "BigIntLiteral",
].join("|");
const NEWER_OPERATORS = new Set(["??", "**", "??=", "||=", "&&=", "**="]);

function refuse(path, what) {
  throw new Error(`line ${path.node.loc?.start.line}: ${what} cannot be written in ES5.`);
}

const refuseWhatCannotBeLowered = {
  [UNSUPPORTED]: (path) => refuse(path, path.type),
  "Binary|AssignmentExpression"(path) {
    if (NEWER_OPERATORS.has(path.node.operator)) refuse(path, path.node.operator);
  },
  Function(path) {
    if (path.node.async || path.node.generator) refuse(path, "an async function or a generator");
  },
  FunctionDeclaration(path) {
    if (!path.parentPath.isProgram() && !path.parentPath.parentPath.isFunction()) {
      refuse(path, "a function declaration in a block");
    }
  },
  ObjectMember(path) {
    if (path.node.computed) refuse(path, "a computed key");
  },
  "ThisExpression|ReferencedIdentifier"(path) {
    const belongsToFunction = path.isThisExpression() || path.node.name === "arguments";
    if (belongsToFunction && path.getFunctionParent()?.isArrowFunctionExpression()) {
      refuse(path, "`this` or `arguments` in an arrow function");
    }
  },
};

const loopAround = (path) => path.find((outer) => outer.isLoop() || outer.isFunction())?.isLoop();

/** Gives each `let` and `const` a name that is free in its whole function, so that it can become a `var`. */
function separateBlockVariables(ast) {
  const hoistedNames = new Map();
  traverse(ast, {
    VariableDeclaration(path) {
      const owner = path.getFunctionParent();
      if (path.node.kind === "var" || path.scope.path === owner || path.scope.path.isProgram()) return;
      const taken = hoistedNames.get(owner?.node) ?? new Set();
      hoistedNames.set(owner?.node, taken);
      for (const name of Object.keys(path.getBindingIdentifiers())) {
        const uses = path.scope.getBinding(name).referencePaths;
        if (loopAround(path) && uses.some((use) => use.getFunctionParent() !== owner)) {
          refuse(path, `a closure over \`${name}\` in a loop (use forEach)`);
        }
        const clashes = taken.has(name) || path.scope.parent.hasBinding(name) || path.scope.hasGlobal(name);
        if (clashes) path.scope.rename(name);
        taken.add(name);
      }
    },
  });
}

/** Declarators that take a flat array or object pattern apart. */
function destructure(pattern, value) {
  const read = (key, computed) => t.memberExpression(t.cloneNode(value), key, computed);
  if (t.isObjectPattern(pattern)) {
    return pattern.properties.map(({ key, value: id }) =>
      t.variableDeclarator(id, read(t.cloneNode(key), !t.isIdentifier(key))),
    );
  }
  return pattern.elements.flatMap((id, index) =>
    id ? [t.variableDeclarator(id, read(t.numericLiteral(index), true))] : [],
  );
}

function lowerForOf(path) {
  const { left, right } = path.node;
  const index = path.scope.generateUidIdentifier("index");
  const items = path.scope.generateUidIdentifier("items");
  const item = t.memberExpression(t.cloneNode(items), t.cloneNode(index), true);
  const body = t.toBlock(path.node.body);
  body.body.unshift(t.variableDeclaration("var", [t.variableDeclarator(left.declarations[0].id, item)]));
  const start = [t.variableDeclarator(index, t.numericLiteral(0)), t.variableDeclarator(items, right)];
  const length = t.memberExpression(t.cloneNode(items), t.identifier("length"));
  path.replaceWith(
    t.forStatement(
      t.variableDeclaration("var", start),
      t.binaryExpression("<", t.cloneNode(index), length),
      t.updateExpression("++", t.cloneNode(index)),
      body,
    ),
  );
}

function lowerTemplateLiteral(path) {
  const { quasis, expressions } = path.node;
  let sum = t.stringLiteral(quasis[0].value.cooked);
  for (const [index, expression] of expressions.entries()) {
    const text = quasis[index + 1].value.cooked;
    sum = t.binaryExpression("+", sum, expression);
    if (text) sum = t.binaryExpression("+", sum, t.stringLiteral(text));
  }
  path.replaceWith(sum);
}

/** Changes `ast` in place. Returns the keys of `output.environment` that the original needs. */
function lowerToEs5(ast) {
  traverse(ast, refuseWhatCannotBeLowered);
  separateBlockVariables(ast);
  const features = new Set();
  traverse(ast, {
    ArrowFunctionExpression(path) {
      features.add("arrowFunction");
      path.ensureBlock();
      path.replaceWith(t.functionExpression(null, path.node.params, path.node.body));
    },
    FunctionExpression(path) {
      for (const [index, pattern] of path.node.params.entries()) {
        if (!t.isPattern(pattern)) continue;
        const parameter = (path.node.params[index] = path.scope.generateUidIdentifier("parameter"));
        const declarator = t.variableDeclarator(pattern, t.cloneNode(parameter));
        path.node.body.body.unshift(t.variableDeclaration("var", [declarator]));
      }
    },
    ForOfStatement(path) {
      features.add("forOf").add("const");
      lowerForOf(path);
    },
    VariableDeclaration(path) {
      if (path.node.kind !== "var") features.add("const");
      const startsAnewEachRound = path.node.kind === "let" && path.inList && loopAround(path);
      path.node.kind = "var";
      path.node.declarations = path.node.declarations.flatMap(({ id, init }) => {
        if (!t.isPattern(id)) {
          return t.variableDeclarator(id, init ?? (startsAnewEachRound ? t.buildUndefinedNode() : null));
        }
        features.add("destructuring");
        if (t.isIdentifier(init)) return destructure(id, init);
        const whole = path.scope.generateUidIdentifier("whole");
        return [t.variableDeclarator(whole, init), ...destructure(id, whole)];
      });
    },
    Pattern: (path) => refuse(path, "a nested or assigning pattern"),
    TemplateLiteral(path) {
      features.add("templateLiteral");
      lowerTemplateLiteral(path);
    },
    ObjectProperty(path) {
      if (path.node.shorthand) features.add("methodShorthand");
      path.node.shorthand = false;
      path.node.extra = undefined;
    },
    ObjectMethod(path) {
      const { kind, key, params, body } = path.node;
      if (kind !== "method") return;
      features.add("methodShorthand");
      path.replaceWith(t.objectProperty(key, t.functionExpression(null, params, body)));
    },
    CatchClause(path) {
      path.node.param ??= t.identifier("_error");
    },
  });
  return features;
}

module.exports = { lowerToEs5 };
