// Modules that oxc or SWC would lower wrongly. `value` is the default export by the language, and so by Babel.
const gives = (value, body) => ({ value, code: `export default (async () => { ${body} })();` });

const FAULTS = {
  varInLoop: gives(
    1,
    "function f() { for (let i = 0; i < 2; i++) { var last = i; [].map(() => i); } return last; } return f();",
  ),
  closureInHead: gives(0, "let got; for (let i = 0, g = () => i; i < 2; i++) got = g; return got();"),
  operand: gives(1, "let i = 0; const next = async () => ++i; return i + await next();"),
  compound: gives(2, "let x = 1; x += await (x = 5, 1); return x;"),
  callee: gives("old", 'let fn = () => "old"; return fn(await (fn = () => "new"));'),
  yielded: gives(
    1,
    "let i = 0; function* g() { return i + (yield); } const it = g(); it.next(); i++; return it.next(1).value;",
  ),
  restParameter: gives(1, "return (({ a, ...r }, b = a) => b)({ a: 1 });"),
  unnamedClass: gives("Foo", "const Foo = class { static n = 1 }; return Foo.name;"),
  ownSource: gives(3, "function f(o) { var { o, b } = o; return b; } return f({ o: 1, b: 3 });"),
  superInField: gives(
    1,
    "class A { m() { return 1; } } class B extends A { f = async () => super.m() } return new B().f();",
  ),
  chainCall: gives(true, "const o = { a: { m() { return this === o.a; } } }; return (o?.a.m)();"),
  caught: gives(
    [0, 1],
    `const all = []; let i = 0;
    while (i < 2) try { await Promise.reject(i++); } catch (e) { all.push(() => e); }
    return all.map((f) => f());`,
  ),
  constant: gives(1, "const c = 1; try { c = 2; } catch {} return c;"),
  classInLoop: gives(
    [1, 2],
    `const all = [];
    for (const v of [1, 2]) { class C { static s = v; #p = v; g() { return this.#p; } } all.push(new C()); }
    return all.map((c) => c.g());`,
  ),
  superInBranch: gives(
    2,
    "class A {} class B extends A { y = 2; constructor(c) { if (c) { super(1); } else { try { super(); } finally {} } } } return new B(1).y;",
  ),
  // These two have no value, since they work only in tsc's ES5.
  protoKey: { code: 'const k = "b"; export default Object.getPrototypeOf({ [k]: 2, __proto__: null });' },
  arrayLike: {
    code: `const like = { length: 2, 0: "a", 1: "b" }, [a, b] = like, all = [...like];
      for (const x of like) all.push(x); export default [a, b, all];`,
  },
};

/** It has the words that the table looks for, and none of its faults. */
const ORDINARY = `
  const pick = ({ a, ...rest }, ref) => [a, rest, ref];
  class Store { static count = 0; #n = 1; async load(f) { this.value = await f(this.#n); return this.value; } }
  function counts() { let total = 0; for (let i = 0; i < 2; i++) total += i; return total; }
  async function main() {
    const total = counts(), late = [], box = { m: () => "old" };
    const x = await new Store().load(async (n) => (await n) + 1);
    for (let i = 0; i < 2; i++) { const v = box?.m?.() ?? i; late.push(() => [i, v]); }
    const called = box.m(await 1);
    let a = 1;
    const parts = [a, await (a = 2), { a, b: await (a = 3) }, Array.of(a, await (a = 4))];
    return [total, x, late.map((f) => f()), called, parts, pick({ a: 1, b: 2 }, await 3)];
  }
  export default main();`;

module.exports = { FAULTS, ORDINARY };
