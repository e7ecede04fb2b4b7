const assert = require("node:assert/strict");
const { test } = require("node:test");
const templates = require("../../dist/runtime-templates.json");
const { TemplateUse, renderTemplate } = require("../../dist/render/runtime/templates");
const { compileTemplate } = require("../../scripts/templates/compile");
const { MODERN, newerSyntaxIn } = require("./support");

/** Compiles `code` and makes it one of the templates that the renderer knows. */
function define(code) {
  templates.example = compileTemplate(code, "example");
  return "example";
}

function evaluate(code, environment, inputs = {}) {
  return new Function(`${renderTemplate(define(code), inputs, environment)}; return result;`)();
}

const PROGRAMS = [
  ["arrow functions", "const add = (a, b) => a + b; const result = add(1, 2);", 3],
  ["a variable that shadows another", "let result = 1; { let result = 2; result++; }", 1],
  [
    "a let that starts anew each round",
    "let result = ''; for (const n of [1, 0]) { let s; if (n) s = n; result += s; }",
    "1undefined",
  ],
  [
    "nested for-of loops",
    "let result = 0; for (const a of [1, 2]) for (const b of [10, 20]) result += a * b;",
    90,
  ],
  ["template literals", "const n = 1; const result = `${n}${n + 1}!`;", "12!"],
  [
    "destructuring",
    "const [a, , b] = [1, 2, 3]; const { c, d: e } = { c: 4, d: 5 }; const result = [a, b, c, e].join();",
    "1,3,4,5",
  ],
  ["patterns as parameters", "const result = [[1, 2]].map(([a, b]) => a + b)[0];", 3],
  ["shorthands", "const a = 1; const result = { a, get() { return this.a; } }.get();", 1],
  ["catch without a binding", "let result; try { null.a; } catch { result = 'caught'; }", "caught"],
];

for (const [title, code, expected] of PROGRAMS) {
  test(`both forms agree on ${title}`, () => {
    assert.equal(evaluate(code, MODERN), expected);
    assert.equal(evaluate(code, {}), expected);
    assert.deepEqual(newerSyntaxIn(renderTemplate("example", {}, {})), []);
  });
}

test("refuses what ES5 cannot say, with the file and the line", () => {
  for (const code of [
    "a?.b;",
    "a ?? b;",
    "f(...a);",
    "class A {}",
    "() => this;",
    "for (const a of b) f(() => a);",
  ]) {
    assert.throws(() => compileTemplate(`\n${code}`, "bad"), /runtime-templates\/bad\.js: line 2/, code);
  }
  assert.throws(
    () => compileTemplate("if (a && $if.b) f();", "bad"),
    /\$if stands where it cannot be replaced/,
  );
});

test("values stay data, and code is pasted", () => {
  const text = '"\n*/ `${1}` \u2028 __part0__';
  const result = evaluate("const result = [$value.text, $code.sum, () => $value.map.a];", MODERN, {
    text,
    sum: "1 + 1",
    map: { a: 3 },
  });
  assert.deepEqual([result[0], result[1], result[2]()], [text, 2, 3]);
});

test("only the helpers of the parts in use are needed", () => {
  const name = define(`
    __webpack_require__.own = () => __webpack_require__.own.count;
    if ($if.first && !$uses.ensureChunk) __webpack_require__.o();
    else __webpack_require__.m[1] = __webpack_require__.nc;`);
  const needs = (inputs, ...requirements) => new TemplateUse(name, inputs, new Set(requirements)).needs();
  assert.deepEqual(needs({ first: true }), ["__webpack_require__.o"]);
  assert.deepEqual(needs({ first: true }, "__webpack_require__.e"), ["__webpack_require__.m (add only)"]);
});

test("every template is ES5 in its ES5 form, with its conditions true and with them false", () => {
  for (const name of Object.keys(templates)) {
    for (const holds of [true, false]) {
      const inputs = new Proxy({}, { get: () => (code) => code ?? (holds ? "input" : 0) });
      const code = renderTemplate(name, inputs, {}, { has: () => holds }).replace(
        /\b0( = |\.\w|\()/g,
        "input$1",
      );
      assert.deepEqual(newerSyntaxIn(code), [], name);
    }
  }
});
