// Chromium must read a minified stylesheet as it reads the original.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { SourceMap } = require("node:module");
const path = require("node:path");
const { test } = require("node:test");
const { compact } = require("../../dist/languages/css/minify/compact");
const mypack = require("../..");
const { openPage } = require("../support/browser");
const { FIXTURES } = require("../support/fixture");
const { PAGE, randomStylesheet } = require("./random-stylesheet");
const { buildForWeb, buildStyles } = require("./support");

const PACKAGES = path.join(FIXTURES, "corpus/node_modules");
const SEEDS = Number(process.env.CSS_SEEDS ?? 60);
const readPackage = (file) => fs.readFileSync(path.join(PACKAGES, file), "utf8");
const production = { mode: "production", performance: false };
const filesWith = (css) => ({ "index.js": 'import "./a.css";', "a.css": css });

/** Runs in the page. Gives the rules as the browser holds them, and every computed property of every element. */
function readStyles({ css, html }) {
  document.head.innerHTML = "<style></style>";
  document.head.firstChild.textContent = css;
  document.body.innerHTML = html;
  for (const animation of document.getAnimations()) {
    animation.pause();
    animation.currentTime = 300;
  }
  const rules = [...document.styleSheets[0].cssRules].map((rule) => rule.cssText);
  const computed = [...document.body.querySelectorAll("*")].flatMap((element) =>
    [null, "::before"].map((pseudo) => {
      const style = getComputedStyle(element, pseudo);
      if (pseudo && style.content === "none") return "";
      const names = new Set([...style, ...element.computedStyleMap().keys()]);
      return [...names]
        .sort()
        .map((name) => `${name}: ${style.getPropertyValue(name)}`)
        .join("\n");
    }),
  );
  return JSON.stringify({ rules, computed });
}

async function assertSameStyles(page, css, minified, html, title) {
  const before = JSON.parse(await page.evaluate(readStyles, { css, html }));
  const after = JSON.parse(await page.evaluate(readStyles, { css: minified, html }));
  for (const part of ["rules", "computed"]) {
    assert.equal(after[part].length, before[part].length, `${title}: the number of ${part}`);
    before[part].forEach((expected, index) => assert.equal(after[part][index], expected));
  }
  return before.rules.length;
}

/** Forty nested elements that share out up to 400 of the stylesheet's classes. */
function pageFor(css) {
  const classes = [...new Set(css.match(/(?<=\.)[a-z](?:[\w-]|\\.)+/g))].map((name) =>
    name.replaceAll("\\", ""),
  );
  const chosen = classes.filter((_, index) => index % Math.ceil(classes.length / 400) === 0);
  const tags = ["div", "a", "button", "p"];
  const open = (index) =>
    `<${tags[index % 4]} class="animate__animated ${chosen.filter((_, at) => at % 40 === index).join(" ")}">`;
  const pair = (index) => `${open(index)}${open(index + 1)}x</${tags[(index + 1) % 4]}></${tags[index % 4]}>`;
  return Array.from({ length: 20 }, (_, index) => pair(index * 2)).join("");
}

async function tailwindOutput() {
  const { compile } = require(path.join(PACKAGES, "tailwindcss/dist/lib.js"));
  const utilities = `flex grid grid-cols-3 p-4 -mt-2 w-1/3 aspect-video text-sm/6 font-mono bg-red-500/50 shadow-lg ring-2
    bg-linear-to-r from-sky-400 to-pink-600 translate-x-2 rotate-3 scale-110 skew-x-3 blur-sm backdrop-blur-md space-x-4
    divide-y rounded-full transition animate-spin container truncate tabular-nums mask-b-from-20% md:p-8 dark:text-white
    hover:underline before:content-['a_b'] *:p-1 has-[>p]:m-1 nth-[2n+1]:m-2 @container @md:flex w-[calc(100%-2px)]
    supports-[display:grid]:grid group-hover:opacity-50 not-first:border 2xl:p-1 p-0.5 starting:opacity-0`;
  return (await compile(readPackage("tailwindcss/index.css"))).build(utilities.split(/\s+/));
}

const REAL_STYLESHEETS = {
  Bootstrap: () => readPackage("bootstrap/dist/css/bootstrap.css"),
  "animate.css": () => readPackage("animate.css/animate.css"),
  "Tailwind's output": tailwindOutput,
};
for (const [name, read] of Object.entries(REAL_STYLESHEETS)) {
  test(`${name} has the same rules and computes the same styles when minified`, async (t) => {
    const css = await read();
    const minified = (await buildStyles(filesWith(css), production)).read("main.css");
    assert.ok(minified.length < css.length * 0.9);
    assert.match(minified, /\/\*![^]*(MIT|Hippocratic)/);
    assert.ok(
      (await assertSameStyles(await openPage(t, "about:blank"), css, minified, pageFor(css), name)) > 5,
    );
  });
}

test("generated stylesheets have the same rules and compute the same styles when minified", async (t) => {
  const page = await openPage(t, "about:blank");
  let rules = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const css = randomStylesheet(seed);
    const minified = compact(css).code;
    rules += await assertSameStyles(page, css, minified, PAGE, `seed ${seed}`);
  }
  assert.ok(rules > SEEDS * 5);
});

const EXAMPLES = [
  [
    "a > b ,\n c  d { margin : 0px  1.50em ; color: rgb( 1, 2, 3 ) !important ; }",
    "a>b,c d{margin:0px 1.50em;color:rgb(1,2,3)!important}",
  ],
  [
    "a { translate: 5px 0; transform: none; top: 0; top: 1px } a {}",
    "a{translate:5px 0;transform:none;top:0;top:1px}a{}",
  ],
  ["a { --b: 1 ,  #ff0000 ; --c: ; top: var( --b ) }", "a{--b:1 ,  #ff0000;--c: ;top:var( --b )}"],
  [
    "/* a */ /*! b */ a { /** @license c */ top: 0 } /*# sourceMappingURL=a.map */",
    "/*! b */a{/** @license c */top:0}",
  ],
  ['@charset "UTF-8";\na { content: "\\2192 →" }', '@charset "UTF-8";a{content:"\\2192 →"}'],
  ['/* a */\n@charset "latin1";', ' @charset "latin1";'],
  ["\uFEFF a { top: 0 }", "\uFEFFa{top:0}"],
  ["u + a, a :hover { b :hover { top: 0 } }", "u + a,a :hover{b :hover{top:0}}"],
  ["a {} ; b {} c  ", "a{};b{}c"],
];
test("only comments, white space and last semicolons go", () => {
  for (const [css, expected] of EXAMPLES) assert.equal(compact(css).code, expected);
});

test("the map leads from each selector, property and value to its source", async () => {
  const lines = ["/*! é😀", "*/", ".é {", "  content:   '😀';", "    top: 1px;", "}"];
  const { read } = await buildStyles(filesWith(lines.join("\r\n")), { ...production, devtool: "source-map" });
  const map = new SourceMap(JSON.parse(read("main.css.map")));
  const code = read("main.css").split("\n")[1];
  for (const text of [".é", "content", "top"]) {
    const { originalLine, originalColumn } = map.findEntry(1, code.indexOf(text));
    assert.ok(lines[originalLine].startsWith(text, originalColumn), text);
  }
  assert.equal(map.findEntry(1, code.indexOf("1px")).originalLine, 4);
});

const BROKEN = {
  "string is not closed": 'a { content: "b\n; top: 0 }',
  "comment is never closed": "a { top: 0 } /* b",
  "bracket is never closed": "a { top: 0",
  "bracket has no opening one": "a { top: calc(1px }",
  "url\\(\\) is never closed": "a { background: url(b }",
  "backslash escapes nothing": "a \\\n b { top: 0 }",
  "not in UTF-8": Buffer.from('a { content: "caf\xe9" }', "latin1"),
};
test("a broken stylesheet is kept whole, with a warning", async () => {
  const emit = ({ hooks }) =>
    hooks.thisCompilation.tap("test", (compilation) =>
      Object.values(BROKEN).forEach((css, index) =>
        compilation.emitAsset(`${index}.css`, new mypack.sources.RawSource(css)),
      ),
    );
  const { compilation, read, warnings } = await buildForWeb(filesWith("a {}"), {
    ...production,
    plugins: [emit],
  });
  Object.entries(BROKEN).forEach(([reason, css], index) => {
    assert.equal(read(`${index}.css`), css.toString());
    assert.equal(compilation.getAsset(`${index}.css`).info.minimized, undefined);
    assert.match(warnings.join(), new RegExp(`left unminified: .*${reason}`));
  });
});
