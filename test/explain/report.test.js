const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { renderReport } = require("../../dist/explain/ReportPlugin");
const { openPage } = require("../support/browser");
const { createProject } = require("../support/project");
const { APP } = require("./project");

const openReport = (t, project) => openPage(t, pathToFileURL(project.resolve("report.html")).href);
const labelsOf = (page) =>
  page.$$eval("#map > button", (cells) => cells.map((cell) => cell.ariaLabel.split(",")[0]));

test("the report zooms, searches and explains, by keyboard, in light and dark", async (t) => {
  const project = createProject(t, APP);
  const outputOf = () =>
    fs.readdirSync(project.resolve("dist")).map((name) => [name, project.read(`dist/${name}`)]);
  project.mypack();
  const plainOutput = outputOf();
  assert.equal(project.mypack(["--report", "report.html"]).status, 0);
  assert.deepEqual(outputOf(), plainOutput);

  const page = await openReport(t, project);
  const [editorFile, mainFile] = plainOutput.map(([name]) => name);
  assert.deepEqual(await labelsOf(page), [mainFile, editorFile]);
  assert.match(await page.innerText("#duplicates"), /pad 1\.0\.0 in [^]*pad 2\.0\.0 in /);

  await page.focus("#map > button");
  for (const key of ["ArrowRight", "Enter", "Enter"]) await page.keyboard.press(key);
  assert.match(
    await page.innerText("#answer"),
    /^\.\/src\/editor\.js is in the bundle[^]*import\("\.\/editor\.js"\)[^]*on demand/,
  );
  await page.keyboard.press("Escape");
  assert.deepEqual(await labelsOf(page), [mainFile, editorFile]);

  await page.keyboard.type("/track");
  assert.match(await page.innerText("#matches"), /^1 module found/);
  for (const key of ["Enter", "Enter"]) await page.keyboard.press(key);
  assert.match(await page.innerText("#answer"), /tracking\.js:3 has a side effect/);

  const sizeShown = () => page.innerText("#largest .size");
  const whole = await sizeShown();
  await page.check("[value=gzipped]");
  assert.deepEqual([/kB/.test(whole), /^\d+ B$/.test(await sizeShown())], [true, true]);

  const background = () => page.$eval("body", (body) => getComputedStyle(body).backgroundColor);
  assert.equal(await background(), "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await background(), "rgb(20, 23, 28)");
  assert.deepEqual(await page.evaluate(() => performance.getEntriesByType("resource")), []);
  assert.deepEqual(page.problems, []);
});

test("the report holds 20,000 modules, and their names stay text", async (t) => {
  const hostile = "./</script><img src=x onerror=alert(1)><!-- script -->$&.js";
  const count = 20_000;
  const modules = Array.from({ length: count }, (_, index) => ({
    name: index === count - 1 ? hostile : `./src/part${index % 50}/module${index}.js`,
    isIncluded: true,
    format: "esm",
    imports:
      index + 1 < count
        ? [{ module: index + 1, line: 1, request: "next", isActive: true, uses: [["default", 2]] }]
        : [],
  }));
  const parts = modules.map((_, module) => ({ module, bytes: 100, gzipped: 30 }));
  const files = [{ name: "main.js", isInitial: true, bytes: 100 * count, gzipped: 30 * count, parts }];
  const bundle = {
    name: "",
    modules,
    files,
    packages: [],
    entries: [{ name: "main", module: 0 }],
    isTreeShaken: true,
  };
  const page = await openReport(t, createProject(t, { "report.html": renderReport([bundle]) }));
  assert.match(await page.innerText("#totals"), /20,000 modules/);
  await page.fill("#search", "onerror");
  await page.click("#matches button");
  assert.equal(await page.innerText("#answer h2"), `${hostile} is in the bundle.`);
  assert.match(await page.innerText("#answer"), /… 19987 more/);
  assert.deepEqual([await page.locator("img").count(), page.problems], [0, []]);
});

test("a package goes by its name wherever it is installed, and copies by their versions", async (t) => {
  const project = createProject(t, APP);
  assert.equal(project.mypack(["--report", "report.html"]).status, 0);
  const page = await openReport(t, project);
  await page.press("#map > button", "Enter");
  const packages = (await labelsOf(page)).map((label) => label.split("/")[0]);
  assert.ok(packages.includes("legacy") && packages.includes("pad 1.0.0"), `${packages}`);
});
