const assert = require("node:assert/strict");
const { SourceMap } = require("node:module");
const { test } = require("node:test");
const { dropLocalNames } = require("../../dist/optimize/minify/oxc/local-names");
const { buildCleanly } = require("../support/build");

/** Enough other changes for the pass to go ahead. */
const FILLER = "let Z={k1:1,k2:2,k3:3,k4:4};out.z=Z.k1+Z.k2+Z.k3+Z.k4;";
const SHORT_FILLER = "let Z={a:1,b:2,c:3,d:4};out.z=Z.a+Z.b+Z.c+Z.d;";

function rewrite(body) {
  const text = dropLocalNames(`(out=>{${FILLER}${body}})`)?.text;
  return text ? text.slice(`(out=>{${SHORT_FILLER}`.length, -"})".length) : body;
}

test("a function that is assigned once is written there, with the changes inside it", () => {
  assert.equal(
    rewrite("function f(t={}){function g(){}t.g=g}out.f=f,out.n=1"),
    "out.f=function(t={}){t.g=function(){}},out.n=1",
  );
  assert.equal(rewrite("out.f=f;function f(){}"), "out.f=function(){};");
});

test("an object that is only read by key gets short keys", () => {
  assert.equal(
    rewrite("var n=1,o={first:{deep:1},second:2};out.v=()=>o.second+o.first.deep"),
    "var n=1,o={a:{deep:1},b:2};out.v=()=>o.b+o.a.deep",
  );
});

for (const body of [
  "function f(){}out.a=f,out.b=f",
  "function f(){f()}out.a=f",
  "function f(){}f.x=1,out.a=f",
  "function f(){}for(let i of out)i.a=f",
  "function f(){}for(let i of out)if(i)i();else out.a=f",
  "function f(){}for(;;){out.a=f}",
  "function f(){}out.a=()=>out.b=f",
  "function f(){}out.a=function(){out.b=f}",
  "function f(){}out.a=class{b=f}",
  "function f(){}out.a=f,out.b={f}",
  "function*f(){}out.a=f",
  "async function f(){}out.a=f",
  "function f(){}out.a=f,eval(out.code)",
  "let o={key:1};out.a=o",
  "let o={key:1};out.a=o[out.key]",
  "let o={key:1};out.a=o?.key",
  "let o={key:1};out.a=o.other",
  "let o={key:1};out.a={o}",
  "let o={key:out.f};out.a=o.key()",
  "let o={key:out.f};out.a=o.key?.()",
  "let o={key:out.f};out.a=o.key`text`",
  "let o={key:1,...out};out.a=o.key",
  "let o={key:1,[out.k]:2};out.a=o.key",
  "let o={key:1,get other(){return this.key}};out.a=o.key",
  'let o={key:1,"a-b":2};out.a=o.key',
  "let o={key:1,__proto__:out};out.a=o.key",
  "let o={key:{key:1}}.key;out.a=o.key",
  "let o={key:1};o=out,out.a=o.key",
  "let o={key:1};out.a=o=>o.key",
  "out.a=1,o={key:1},out.b=o.key",
  "out.a=(o={key:1})=>o.key",
  "out.a=()=>{let o={key:1}},out.b=o.key",
]) {
  test(`left alone: ${body}`, () => assert.equal(rewrite(body), body));
}

test("moved functions work, and keep their place in the source map", async () => {
  const names = ["first", "second", "third", "fourth", "fifth"];
  const lines = names.map((name) => `function ${name}() { return "${name} result"; }`);
  const source = `${lines.join("\n")}\n${names
    .map((name) => `exports.${name} = ${name};`)
    .toReversed()
    .join("\n")}`;
  // These take the shortest names, which inner functions would use again.
  const busy = "var a = Date.now(), b = Date.now(), c = Date.now(); exports.sum = () => a++ + b++ + c++;";
  const result = await buildCleanly(
    { "index.js": `${source}\n${busy}` },
    { mode: "production", devtool: "source-map" },
  );
  const code = result.read("main.js");
  const map = new SourceMap(JSON.parse(result.read("main.js.map")));
  assert.match(code, /\.fifth=function\(\)/);
  names.forEach((name, line) => {
    assert.equal(result.load()[name](), `${name} result`);
    assert.equal(map.findEntry(0, code.indexOf(`${name} result`)).originalLine, line);
  });
});
