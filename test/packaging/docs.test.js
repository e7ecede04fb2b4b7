const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { PAGE, readCatalogue, renderPage } = require("../../scripts/error-docs");
const { PAGES, ROOT, readPage } = require("../docs/support");

test("every diagnostic has a code of its own", () => {
  const codes = readCatalogue().map(({ code }) => code);
  assert.ok(codes.includes("syntax-error"));
  assert.deepEqual(
    codes.filter((code, index) => codes.indexOf(code) !== index),
    [],
  );
});

test("docs/errors.md is what the catalogue says", async () => {
  assert.ok(fs.readFileSync(PAGE, "utf8") === (await renderPage()), "it is out of date: run `npm run docs`");
});

test("a link to a heading finds it", () => {
  const anchorsOf = (page) =>
    [...readPage(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? path.join(path.dirname(page), file) : page,
      anchor,
    })),
  );
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.filter(({ target, anchor }) => !anchorsOf(target).includes(anchor)),
    [],
  );
});

test("the docs link only to files that exist", () => {
  const links = PAGES.flatMap((page) => {
    const targets = readPage(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g);
    return [...targets].map(([, target]) => path.join(path.dirname(page), target));
  });
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.filter((link) => !fs.existsSync(path.join(ROOT, link))),
    [],
  );
});
