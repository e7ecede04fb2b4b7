const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { PAGE, readCatalogue, renderPage } = require("../../scripts/error-docs");

const ROOT = path.join(__dirname, "../..");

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

test("the docs link only to files that exist", () => {
  const pages = [
    "README.md",
    "ARCHITECTURE.md",
    "CONTRIBUTING.md",
    ...fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`),
  ];
  const links = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const targets = fs
        .readFileSync(path.join(ROOT, page), "utf8")
        .matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g);
      return [...targets].map(([, target]) => path.join(path.dirname(page), target));
    });
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.filter((link) => !fs.existsSync(path.join(ROOT, link))),
    [],
  );
});
