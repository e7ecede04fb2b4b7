// Each replacement of a Babel plugin against the plugin itself.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { build, compare, createProject, run } = require("./babel-support");
const { FAULTS, ORDINARY } = require("./lowering-faults");

const env = (targets, options) => ["@babel/preset-env", { targets, ...options }];
const ES5 = env("ie 11");
const REACT = ["@babel/preset-react", { runtime: "automatic" }];
const RENDER = `import { renderToStaticMarkup as render } from "react-dom/server";`;

const USES_PACKAGES = {
  "index.js": `
    import { marked } from "marked";
    import { Vector3 } from "three/src/math/Vector3.js";
    import { Euler } from "three/src/math/Euler.js";
    export default [
      marked.parse("# Title\\n\\n- *a* [b](c)\\n- ~~d~~ 😀\\n\\n| x | y |\\n|---|--:|\\n| 1 | \`2\` |\\n"),
      [...new Vector3(1, 2, 3).applyEuler(new Euler(1, 0.5, 0))],
    ];`,
};

const USES_SYNTAX = {
  "index.js": `
    class Base { set width(value) { this.seen = value; } describe() { return "base"; } }
    class Box extends Base {
      static count = 0; static { Box.label = this.name; }
      width = 2; #secret = 1_000; #twice() { return this.#secret ** 2; }
      describe = () => \`\${super.describe()} \${this.#twice()} \${#secret in this}\`;
    }
    class Failure extends Error { constructor(...parts) { super(parts.join()); } }
    async function* count(limit) { for (let n = 0; n < limit; n++) yield await n; }
    async function main({ first, ...rest }, [head, ...tail]) {
      const seen = [], late = [];
      for await (const n of count(3)) seen.push(n);
      for (let n = 0; n < tail.length; n++) late.push(() => n);
      let missing; missing ??= rest.deep?.value ?? "none";
      try { null.x; } catch { seen.push("caught"); }
      { using it = { [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: () => seen.push("disposed") }; }
      const box = new Box(), tag = (strings) => strings.raw;
      return [first, { ...rest, [head]: 1 }, seen, late.map((f) => f()), missing, box.describe(), box.width, box.seen,
        Box.label, Base.prototype.propertyIsEnumerable("describe"), new Failure(1, 2) instanceof Failure, tag\`a\\n\`, \`😀\${head}\`, typeof Symbol()];
    }
    export default main({ first: 1, second: 2 }, ["a", "b", "c"]);`,
};

test("real packages, lowered to ES5", async (t) => {
  const { native, result } = await compare(t, {
    files: USES_PACKAGES,
    packages: /node_modules/,
    options: { presets: [ES5] },
    edition: 5,
    notes: [
      "../../node_modules/marked/lib/marked.esm.js: lowering a class without a name that has static, private or computed members",
    ],
  });
  assert.match(result[0], /<h1>Title<\/h1>/);
  assert.ok(native.replaced > 5);
});

for (const [name, preset, edition] of [
  ["ES5", ES5, 5],
  ["ES5, loosely", env("ie 11", { loose: true }), 5],
  ["ES2016", env("chrome 54"), 2016],
  ["Safari 11 with bugfixes", env("safari 11", { bugfixes: true }), 2017],
  ["Safari 14.1", env("safari 14.1"), 2022],
]) {
  test(`syntax for ${name}`, async (t) => {
    const notes = preset[1].loose
      ? ["./index.js: Babel still ran transform-private-property-in-object and 2 more"]
      : [];
    const { result } = await compare(t, {
      files: USES_SYNTAX,
      options: { presets: [preset] },
      edition,
      notes,
    });
    assert.equal(result[5], "base 1000000 true");
  });
}

for (const target of ["ie 11", "chrome 54"]) {
  test(`code that is lowered wrongly natively goes to Babel for ${target}`, async (t) => {
    const cases = Object.entries(FAULTS).filter(([, fault]) => "value" in fault);
    const loads = cases.map(([name]) => `require("./${name}").default`);
    const files = {
      "index.js": `export default Promise.all([${loads}]);`,
      ...Object.fromEntries(cases.map(([name, { code }]) => [`${name}.js`, code])),
    };
    const setup = { files, options: { presets: [env(target)] } };
    const { code, errors } = await build(createProject(t, files), setup, true);
    assert.deepEqual(errors, []);
    assert.deepEqual(
      await run(code),
      cases.map(([, { value }]) => value),
    );
  });
}

test("ordinary code that looks like those faults stays native", async (t) => {
  await compare(t, { files: { "index.js": ORDINARY }, options: { presets: [ES5] }, edition: 5 });
});

test("ES5 runs in an engine that has no Symbol", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.js": `import sum from "./loop"; class A { b = 1; } function* c() { yield* [2]; }
        const [d, ...e] = [3, 4]; export default [sum, new A().b, c().next().value, d, ...e];`,
      "loop.js": "let sum = 0; for (const n of [1, 2]) sum += n; export default sum;",
    },
    options: { presets: [ES5] },
    prelude: "Symbol = undefined;",
    notes: ["./loop.js: Babel still ran transform-for-of"],
  });
  assert.deepEqual(result, [3, 1, 2, 3, 4]);
});

for (const [name, text] of [
  ["an enum that takes a constant", `const word = "a"; enum E { A = word } export default E;`],
  [
    "a computed field without a value",
    `const key = "a"; class A { [key]?: 1 } export default Object.keys(new A());`,
  ],
]) {
  test(`TypeScript with ${name}`, (t) =>
    compare(t, {
      files: { "index.ts": text },
      options: { presets: ["@babel/preset-typescript"] },
      notes: ["./index.ts: Babel still ran transform-typescript"],
    }));
}

test("an assumption that code can see is honoured", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.js": `
        class Base { set width(value) { this.seen = value; } method() {} }
        class Box extends Base { width = 2; }
        export default [new Box().seen, Object.keys(Base.prototype)];`,
    },
    options: { presets: [ES5], assumptions: { setPublicClassFields: true, setClassMethods: true } },
  });
  assert.deepEqual(result, [2, ["method"]]);
});

test("real TypeScript", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.ts": `
        import { produce, enableMapSet } from "../../node_modules/immer/src/immer";
        import { range } from "../../node_modules/rxjs/src/internal/observable/range";
        import { scan } from "../../node_modules/rxjs/src/internal/operators/scan";
        enableMapSet();
        const sums: number[] = [];
        range(1, 4).pipe(scan((sum, n) => sum + n, 0)).subscribe((sum) => sums.push(sum));
        const next = produce({ list: [1], set: new Set([1]) }, (draft) => { draft.list.push(2); draft.set.add(3); });
        export default [sums, next.list, [...next.set]];`,
    },
    packages: /node_modules/,
    options: { presets: [env("chrome 60"), "@babel/preset-typescript"] },
    edition: 2018,
    notes: ["../../node_modules/immer/src/plugins/mapset.ts: Babel still ran transform-typescript"],
  });
  assert.deepEqual(result, [
    [1, 3, 6, 10],
    [1, 2],
    [1, 3],
  ]);
});

const TYPED_CLASSES = {
  "index.ts": `
    import { Shape } from "./absent";
    import { Point } from "./point";
    enum Color { Red, Green = 4, Blue } const enum Size { Small = "s" }
    namespace Paint { export const best = Color.Blue; }
    class Base { kept = 1; }
    class Derived extends Base implements Shape { kept: number; other?: string; }
    export default [Color, Size.Small, Paint, Object.entries(new Derived()), Object.entries(new Point(2))];`,
  "point.ts": `export class Point { double = this.x * 2; constructor(public x: number) {} }`,
};

for (const [name, options, notes] of [
  ["alone", { presets: ["@babel/preset-typescript"] }],
  ["before fields are lowered", { presets: [env("chrome 60"), "@babel/preset-typescript"] }],
  [
    "with allowDeclareFields",
    { presets: [["@babel/preset-typescript", { allowDeclareFields: true }]] },
    ["./point.ts: Babel still ran transform-typescript"],
  ],
  [
    "after fields are lowered",
    {
      presets: ["@babel/preset-typescript"],
      plugins: [["@babel/plugin-transform-class-properties", { loose: true }]],
    },
    ["./point.ts: Babel still ran transform-typescript"],
  ],
]) {
  test(`TypeScript ${name}`, (t) => compare(t, { files: TYPED_CLASSES, options, notes }));
}

const USES_JSX = {
  "index.jsx": `
    import React from "react"; ${RENDER}
    import own from "./own"; import late from "./late";
    const Item = ({ children, ...rest }) => <li {...rest} key="k" data-x='a"&amp;' lang="one
      two">{children}</li>;
    export default [own, late, render(<>
      <ul>{[1, 2].map((n) => <Item key={n} title={\`t\${n}\`}>  a&nbsp;{n}
        b {/* nothing */}</Item>)}</ul>
    </>)];`,
  "own.jsx": `/** @jsxRuntime classic */\n/** @jsx h */\nconst h = (...parts) => parts[0]; export default <b />;`,
  "late.jsx": `const h = (...parts) => parts[0];\n/** @jsxRuntime classic */\n/** @jsx h */\nexport default <i />;`,
};

for (const options of [{}, { runtime: "automatic" }, { runtime: "automatic", development: true }]) {
  test(`JSX with ${JSON.stringify(options)}`, async (t) => {
    const { result } = await compare(t, {
      files: USES_JSX,
      options: { presets: [ES5, ["@babel/preset-react", options]] },
      edition: 5,
      notes: [`./late.jsx: Babel still ran transform-react-jsx${options.development ? "/development" : ""}`],
    });
    assert.deepEqual(result.slice(0, 2), ["b", "i"]);
  });
}

test("JSX with a space entity at the end of a line", async (t) => {
  const { result } = await compare(t, {
    files: { "index.jsx": "export default (<p>a&#x20;\n</p>).props.children;" },
    options: { presets: [REACT] },
    notes: ["./index.jsx: Babel still ran transform-react-jsx"],
  });
  assert.equal(result, "a");
});

test("React Refresh registers the same components with the same hooks", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.jsx": `
        import { memo, useState } from "react";
        function useCount() { return useState(0); }
        export function Counter() { const [count] = useCount(); return <b>{count}</b>; }
        export const Label = memo(() => <i />);
        export default calls;`,
    },
    options: {
      presets: [REACT],
      plugins: [["react-refresh/babel", { skipEnvCheck: true, emitFullSignatures: true }]],
    },
    prelude: `var calls = [], $RefreshReg$ = (type, id) => calls.push(id),
      $RefreshSig$ = () => (type, key) => (calls.push(key), type);`,
  });
  assert.ok(result.includes("Counter") && result.includes("useCount{[count]}"));
});

for (const [version, field] of [
  ["legacy", "(_, __, { initializer }) => ({ initializer: () => initializer() * 2 })"],
  ["2023-11", "() => (value) => value * 2"],
]) {
  test(`decorators of ${version}`, async (t) => {
    const { result } = await compare(t, {
      files: {
        "index.ts": `import { size } from "./plain"; const double = ${field};
          class Box { @double size: number = size; } export default new Box().size;`,
        "plain.ts": `/** @see {@link Box} */ export const size = 2; // @ts-ignore`,
      },
      options: {
        presets: [ES5, "@babel/preset-typescript"],
        plugins: [["@babel/plugin-proposal-decorators", { version }]],
      },
      edition: 5,
      notes: ["./index.ts: Babel still ran proposal-decorators"],
    });
    assert.equal(result, 4);
  });
}

test("transform-runtime's helpers are imported, but not into CommonJS", async (t) => {
  const { native } = await compare(t, {
    files: {
      "index.js": `import old from "./old"; import all from "./all";
        class A extends Array { size = 1; } const [a, ...b] = new Set([1, 2]);
        export default Promise.all([old(), all, { ...new A() }, a, b]);`,
      "old.js": `module.exports = async () => ({ ...[1] });`,
      "all.js": USES_SYNTAX["index.js"],
    },
    options: {
      presets: [ES5],
      sourceType: "unambiguous",
      plugins: [["@babel/plugin-transform-runtime", { version: "7.29.0" }]],
    },
  });
  for (const helper of ["objectSpread2", "classCallCheck", "wrapAsyncGenerator"]) {
    assert.match(native.code, new RegExp(`@babel/runtime/helpers/(esm/)?${helper}`));
  }
});

const polyfillsOf = ({ code }) => new Set(code.match(/(?<=require\("core-js\/modules\/)[\w.-]+/g));

test("useBuiltIns: usage adds every polyfill that Babel adds to real packages", async (t) => {
  const { native, real } = await compare(t, {
    files: {
      "index.js": `${USES_PACKAGES["index.js"].replace(/.*marked.*/g, "")}
        import "./syntax"; const O = Object, key = "padEnd"; const { trunc } = Math;
        export const later = () => [O.fromEntries, "a"[key], globalThis.Reflect.ownKeys, import("./syntax")];`,
      "syntax.js": USES_SYNTAX["index.js"],
    },
    packages: /node_modules/,
    options: { presets: [env("ie 11", { useBuiltIns: "usage", corejs: "3.52" })] },
    config: { externals: /^core-js/ },
  });
  const expected = polyfillsOf(real);
  assert.ok(expected.size > 40);
  const found = polyfillsOf(native);
  assert.deepEqual(
    [...expected].filter((name) => !found.has(name)),
    [],
  );
  assert.ok(found.size < expected.size * 1.25, `${found.size} polyfills for ${expected.size}`);
});

test("a polyfill mends an old engine, and leaves CommonJS strict", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.js": `import old from "./old"; export default ["ab".padStart(3, "-"), old];`,
      "old.js": `"use strict"; module.exports = [[1].includes(1), (function () { return !this; })()];`,
    },
    options: { sourceType: "unambiguous", presets: [env("ie 11", { useBuiltIns: "usage", corejs: 3 })] },
    prelude: "delete String.prototype.padStart; delete Array.prototype.includes;",
  });
  assert.deepEqual(result, ["-ab", [true, true]]);
});

test("useBuiltIns: entry", async (t) => {
  const { native, real } = await compare(t, {
    files: {
      "index.js": `import "core-js/stable/string"; export { default } from "./a";`,
      "a.js": "export default 1;",
    },
    options: { presets: [env("chrome 80", { useBuiltIns: "entry", corejs: "3.52" })] },
    config: { externals: /^core-js/ },
    notes: ["./index.js: Babel still ran inject-polyfills and 2 more"],
  });
  assert.ok(polyfillsOf(real).has("es.string.replace-all.js"));
  assert.deepEqual(polyfillsOf(native), polyfillsOf(real));
});

test("styled-components get the same names, ids and styles", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.jsx": `
        import styled, { css, keyframes, createGlobalStyle, ServerStyleSheet } from "styled-components"; ${RENDER}
        import { Inline } from "./inline";
        const spin = keyframes\`from { opacity: 0 } to { opacity: 1 }\`;
        const Global = createGlobalStyle\`body { margin: 0 }\`;
        const Title = styled.h1.attrs({ id: "t" })\`
          // a line
          color: \${(p) => p.$color}; /* gone */ content: "a  ;b"; background: url(//host/a.png);
          animation: \${spin} 1s; \${css\`margin: 0 \${1}px;\`} & :hover { width: calc(1px + 2px) }\`;
        const Big = styled(Title)({ fontSize: 20 });
        const sheet = new ServerStyleSheet();
        const html = render(sheet.collectStyles(<><Global /><Big $color="red" /><Inline /></>));
        export default [Title.displayName, Big.displayName, html, sheet.getStyleTags()];`,
      "inline.jsx": `export const Inline = () => <p css="color: blue" />;`,
    },
    options: { presets: [REACT], plugins: ["styled-components"] },
    notes: ["./inline.jsx: Babel still ran styled-components"],
  });
  assert.match(result[2], /<p class="inline___StyledP/);
});

test("Emotion's plugin runs only on the files that use Emotion", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.jsx": `import { Page } from "./page"; ${RENDER} export default render(<Page />);`,
      "page.jsx": `import styled from "@emotion/styled"; const Title = styled.h1\`color: red;\`;
        const Box = styled.div\`\${Title} { margin: 0 }\`;
        export const Page = () => <Box css={{ padding: 1 }}><Title /></Box>;`,
    },
    options: {
      presets: [ES5, ["@babel/preset-react", { runtime: "automatic", importSource: "@emotion/react" }]],
      plugins: ["@emotion"],
    },
    notes: ["./page.jsx: Babel still ran @emotion"],
  });
  assert.match(result, /-Title/);
});
