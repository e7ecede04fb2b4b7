const assert = require("node:assert/strict");
const { test } = require("node:test");
const mypack = require("../..");
const { MODES, build, run } = require("../support/build");

const { ConstDependency, ModuleDependency, NullDependency } = mypack.dependencies;

/** A configuration with one plugin, which is handed each JavaScript parser. */
function withParser(tap, config = {}) {
  const plugin = (compiler) => {
    compiler.hooks.compilation.tap("Test", (compilation, { normalModuleFactory }) => {
      for (const type of ["javascript/auto", "javascript/esm"]) {
        normalModuleFactory.hooks.parser.for(type).tap("Test", (parser) => tap(parser, compilation));
      }
    });
  };
  return { ...config, plugins: [plugin] };
}

function replace(parser, node, code) {
  parser.state.module.addPresentationalDependency(new ConstDependency(code, node.range));
  return true;
}

/** Builds `source`, and returns what `tap` logged. */
async function logOf(source, tap, files = {}) {
  const log = [];
  const result = await build(
    { "index.js": source, ...files },
    withParser((parser) => tap(parser, (...entry) => void log.push(entry.join(" ")))),
  );
  assert.deepEqual(result.errors, []);
  return log;
}

for (const mode of MODES) {
  test(`a plugin replaces calls with their translations (${mode})`, async () => {
    const files = {
      "index.js": `import { text } from "./text.js"; const name = "x"; export const all = [text, name, __("a" + "b"), ((__) => __("c"))(String)];`,
      "text.js": `const name = "world"; export const text = __("hello", name);`,
    };
    const config = withParser(
      (parser) =>
        parser.hooks.call.for("__").tap("Test", (call) => {
          const text = parser.evaluateExpression(call.arguments[0]).string.toUpperCase();
          return replace(parser, call, call.arguments[1] ? `"${text} " + name` : `"${text}"`);
        }),
      { mode },
    );
    assert.deepEqual((await run(files, config)).all, ["HELLO world", "x", "AB", "c"]);
  });

  test(`a plugin's own dependency class is resolved and rendered (${mode})`, async () => {
    class LoadDependency extends ModuleDependency {}
    const config = withParser(
      (parser, compilation) => {
        compilation.dependencyTemplates.set(LoadDependency, {
          apply(dependency, source, { runtimeTemplate, moduleGraph, chunkGraph, runtimeRequirements }) {
            const module = moduleGraph.getModule(dependency);
            const code = runtimeTemplate.moduleExports({ module, chunkGraph, runtimeRequirements });
            source.replace(dependency.range[0], dependency.range[1] - 1, code);
          },
        });
        parser.hooks.call.for("loader.load").tap("Test", (call) => {
          const dependency = new LoadDependency(call.arguments[0].value);
          parser.state.current.addDependency(Object.assign(dependency, { range: call.range, loc: call.loc }));
          parser.state.module.addDependency(new NullDependency());
          return true;
        });
      },
      { mode },
    );
    const files = { "index.js": `exports.value = loader.load("./a.js").a;`, "a.js": "exports.a = 7;" };
    assert.equal((await run(files, config)).value, 7);
  });
}

test("what a plugin evaluates cuts branches and builds requests", async () => {
  const files = {
    "index.js": `if (FLAGS.on) exports.a = require("./" + pick()); else require("./missing");
      exports.b = typeof thing === "symbol" ? 1 : require("./missing");`,
    "chosen.js": "module.exports = 5;",
  };
  const config = withParser((parser) => {
    parser.hooks.evaluateIdentifier.for("FLAGS.on").tap("Test", () => parser.evaluate("1 < 2"));
    parser.hooks.evaluateCallExpression.for("pick").tap("Test", () => parser.evaluate("'chosen'"));
    parser.hooks.evaluateTypeof.for("thing").tap("Test", () => parser.evaluate("'symbol'"));
  });
  assert.deepEqual({ ...(await run(files, config)) }, { a: 5, b: 1 });
});

test("evaluateExpression describes values that are known only in part", async () => {
  const source =
    'see("a" + x + "b" + "c", x ? 1 : y ? "s" : null, [true, /r/], `p${x}`, free.member, () => 1, 2n);';
  let seen;
  await logOf(source, (parser) =>
    parser.hooks.call
      .for("see")
      .tap("Test", (call) => void (seen = call.arguments.map((each) => parser.evaluateExpression(each)))),
  );
  const [wrapped, choice, list, template, identifier, arrow, big] = seen;
  assert.deepEqual([wrapped.isWrapped(), wrapped.prefix.string, wrapped.postfix.string], [true, "a", "bc"]);
  assert.deepEqual(
    choice.options.map((option) => option.asCompileTimeValue()),
    [1, "s", null],
  );
  assert.deepEqual(
    [list.items[0].bool, list.items[1].regExp.source, list.asString()],
    [true, "r", "true,/r/"],
  );
  assert.deepEqual(
    [template.isTemplateString(), template.asBool(), template.asString()],
    [true, true, undefined],
  );
  assert.deepEqual(
    [identifier.identifier, identifier.getMembers(), identifier.asBool()],
    ["free.member", ["member"], undefined],
  );
  assert.deepEqual(
    [arrow.isTruthy(), big.bigint, big.range],
    [true, 2n, [source.length - 4, source.length - 2]],
  );
});

test("a tagged import is followed through scopes", async () => {
  const source = `import { t as say } from "./i18n.js"; say("one"); function f(say) { say("hidden"); } say.plural("two");`;
  const tag = Symbol("translate");
  const log = await logOf(
    source,
    (parser, note) => {
      parser.hooks.importSpecifier.tap("Test", (_statement, from, name, local) =>
        parser.tagVariable(local, tag, `${from}#${name}`),
      );
      parser.hooks.callMemberChain
        .for(tag)
        .tap("Test", (call, members) => note(parser.currentTagData, `[${members}]`, call.arguments[0].value));
    },
    { "i18n.js": "export const t = () => {};" },
  );
  assert.deepEqual(log, ["./i18n.js#t [] one", "./i18n.js#t [plural] two"]);
});

test("imports, exports and declarations are announced once each", async () => {
  const source = `import d, * as all from "./a.js"; export { d as e } from "./a.js"; export const k = 1; export default 2; let [v] = await 0;`;
  const log = await logOf(
    source,
    (parser, note) => {
      const { hooks } = parser;
      hooks.import.tap("Test", (_statement, from) => note("import", from));
      hooks.importSpecifier.tap("Test", (_statement, _from, name, local) =>
        note("specifier", String(name), local),
      );
      hooks.exportImportSpecifier.tap("Test", (_statement, from, name, as) =>
        note("reexport", from, name, as),
      );
      hooks.exportSpecifier.tap("Test", (_statement, local, name) => note("export", local, name));
      hooks.exportExpression.tap("Test", (_statement, value) => note("default", value.raw));
      hooks.varDeclarationConst.for("k").tap("Test", ({ name }) => note("const", name));
      hooks.varDeclarationLet.for("v").tap("Test", ({ name }) => note("let", name));
      hooks.topLevelAwait.tap("Test", ({ loc }) => note("await", loc.start.line));
    },
    { "a.js": "exports.d = 1;" },
  );
  const imports = ["import ./a.js", "specifier default d", "specifier null all"];
  assert.deepEqual(log, [
    ...imports,
    "reexport ./a.js d e",
    "export k k",
    "default 2",
    "const k",
    "let v",
    "await 1",
  ]);
});

test("statements and expressions reach their hooks, with positions", async () => {
  const source =
    "// note\nouter: if (a.b.c) new Thing(typeof t);\nvar alias = lib; alias.go(); g = this;\nclass A extends Base { m() {} }";
  const log = await logOf(source, (parser, note) => {
    const { hooks } = parser;
    hooks.program.tap("Test", (ast, comments) =>
      note("program", ast.body.length, comments[0].value, comments[0].range),
    );
    hooks.label.for("outer").tap("Test", ({ loc }) => note("label", loc.start.line, loc.start.column));
    hooks.statementIf.tap("Test", () => note("if"));
    hooks.expressionMemberChain.for("a").tap("Test", (_node, members) => note("members", members));
    hooks.new.for("Thing").tap("Test", () => note("new"));
    hooks.typeof.for("t").tap("Test", () => note("typeof"));
    hooks.canRename.for("lib").tap("Test", () => true);
    hooks.call.for("lib.go").tap("Test", () => note("renamed call", parser.scope.topLevelScope));
    hooks.assign.for("g").tap("Test", () => note("assign"));
    hooks.expression.for("this").tap("Test", () => note("this"));
    hooks.classExtendsExpression.tap("Test", ({ name }) => note("extends", name));
    hooks.classBodyElement.tap("Test", ({ key }) => note("element", key.name));
    hooks.finish.tap("Test", () => note("finish"));
  });
  const expressions = ["members b,c", "new", "typeof", "renamed call true", "assign", "this"];
  assert.deepEqual(log, [
    "program 5  note 0,7",
    "label 2 0",
    "if",
    ...expressions,
    "extends Base",
    "element m",
    "finish",
  ]);
});

test("a tap comes before the built-in meaning, and can walk what it keeps", async () => {
  const files = {
    "index.js": `exports.a = require("native"); exports.b = wrap(require("./b.js"));`,
    "b.js": "module.exports = 2;",
  };
  const config = withParser((parser) => {
    parser.hooks.call
      .for("require")
      .tap("Test", (call) => (call.arguments[0].value === "native" ? replace(parser, call, "1") : undefined));
    parser.hooks.call.for("wrap").tap("Test", (call) => {
      parser.walkExpressions(call.arguments);
      return replace(parser, call.callee, "String");
    });
  });
  assert.deepEqual({ ...(await run(files, config)) }, { a: 1, b: "2" });
});

test("the parse option supplies the tree, and its errors are located", async () => {
  const babel = require("@babel/parser");
  const goals = [];
  const parse = (code, { sourceType }) => {
    goals.push(sourceType);
    const { program, comments } = babel.parse(code, {
      sourceType,
      plugins: ["estree"],
      createImportExpressions: true,
    });
    return { ast: program, comments };
  };
  const config = { module: { parser: { javascript: { parse } } } };
  const files = {
    "index.js": `export { default as value } from "./a.js";`,
    "a.js": "with ({ v: 3 }) module.exports = v;",
  };
  assert.equal((await run(files, config)).value, 3);
  assert.deepEqual(goals, ["module", "module", "script"]);
  const { compilation } = await build({ "index.js": "\nlet a = ;" }, config);
  assert.deepEqual(compilation.errors[0].loc.start, { line: 2, column: 8 });
});
