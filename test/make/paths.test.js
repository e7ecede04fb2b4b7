const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { parseRequest, stringifyRequest } = require("../../dist/make/request");
const { globToRegExp } = require("../../dist/support/glob");
const paths = require("../../dist/support/paths");
const { createRandom } = require("../support/random");

test("contextify makes every part of a request relative", () => {
  const cases = [
    ["/app", "/app/src/a.js", "./src/a.js"],
    ["/app/src", "/app/l.js?x=/app/y!/other/b.js?q", "../l.js?x=/app/y!../../other/b.js?q"],
    ["/app", "/application/a.js", "../application/a.js"],
    ["/app", "/app", "./."],
    ["/app", "lodash!/regexp/", "lodash!/regexp/"],
    ["C:\\app", "C:\\app\\l.js!C:\\lib\\a.js?x\\y", "./l.js!../lib/a.js?x\\y"],
    ["C:\\app", "D:\\a.js", "D:\\a.js"],
    ["/hey!/a?b/c#d/app", "/hey!/a\0?b/c\0#d/app/l.js!/hey!/a\0?b/c\0#d/x.js", "./l.js!../x.js"],
  ];
  for (const [context, request, expected] of cases) {
    assert.equal(paths.contextify(context, request), expected);
  }
});

test("absolutify undoes contextify", () => {
  assert.equal(
    paths.absolutify("/app/src", "!!../l.js?a=../b!pkg!./a.js"),
    "!!/app/l.js?a=../b!pkg!/app/src/a.js",
  );
  assert.equal(paths.absolutify("C:\\app", "./src/a.js"), "C:\\app\\src\\a.js");
});

test("identifiers are also split at bars", () => {
  assert.equal(paths.makePathsRelative("/app", "json|/app/a.json|layer"), "json|./a.json|layer");
});

test("parseResource honours escapes", () => {
  const { path, query, fragment } = paths.parseResource("/a\0#b/c\0?.js?x=\0#1#top?");
  assert.deepEqual([path, query, fragment], ["/a#b/c?.js", "?x=#1", "#top?"]);
});

test("getUndoPath leads back to the output folder", () => {
  assert.equal(paths.getUndoPath("js/deep/a.js", "/app/dist"), "../../");
  assert.equal(paths.getUndoPath("a.js", "/app/dist", true), "./");
  assert.equal(paths.getUndoPath("../../x/a.js", "C:\\app\\dist"), "../app/dist/");
});

test("globs match whole paths", () => {
  const cases = [
    ["src/*.js", "src/a.js", "src/x/a.js"],
    ["src/**/a.js", "src/a.js", "src/xa.js"],
    ["src/**", "src/x/y", "lib/x"],
    ["*.{css,s[ac]ss}", "a.scss", "a.sxss"],
    ["[!a]?.js", "bc.js", "ac.js"],
    ["a+(b).js", "a+(b).js", "aab.js"],
    ["{a", "{a", "a"],
  ];
  for (const [glob, yes, no] of cases) {
    assert.match(yes, globToRegExp(glob));
    assert.doesNotMatch(no, globToRegExp(glob));
  }
});

test("a request is split into its parts", () => {
  assert.deepEqual(parseRequest("a.css!=!-!one?x=1!two??id!./b.js?q", "/app"), {
    matchResource: "a.css",
    prefix: "-!",
    loaders: [
      { loader: "one", options: "x=1" },
      { loader: "two", options: "?id" },
    ],
    resource: "./b.js?q",
  });
  assert.equal(parseRequest("raw!data:text/plain,hi!", "/app").resource, "data:text/plain,hi!");
  assert.equal(parseRequest("C:\\l.js!C:\\a.js", "C:\\").resource, "C:\\a.js");
  assert.deepEqual(parseRequest("/wow!/app/a.js", "/wow!/app").loaders, []);
});

test("random text never breaks the parsers, and well-formed requests survive a round trip", () => {
  const random = createRandom(7);
  const pieces = [
    "!",
    "!=!",
    "-",
    "?",
    "#",
    "\0",
    "/",
    "\\",
    ":",
    ".",
    "a",
    "C",
    "{",
    "}",
    "[",
    "]",
    "*",
    ",",
    "|",
    "é",
  ];
  const text = (alphabet) =>
    Array.from({ length: 1 + random.below(12) }, () => random.pick(alphabet)).join("");
  for (let round = 0; round < 5000; round++) {
    const noise = text(pieces);
    assert.ok(noise.endsWith(parseRequest(noise, "/app").resource), JSON.stringify(noise));
    assert.ok(noise.endsWith(paths.parseResource(noise).fragment));
    assert.ok(globToRegExp(noise) instanceof RegExp);

    const name = text(["a", "/", "?", "#", " ", "é"]);
    assert.equal(paths.parseResource(`${paths.escapePath(name)}?q#f`).path, name);

    const loaders = Array.from({ length: random.below(3) }, () => ({
      loader: text(["a", "/", "."]),
      options: random.pick([undefined, text(["a", "?", "#", "{", "&"])]),
    }));
    const resource = text(["a", "/", "?", "#"]);
    const parsed = parseRequest(`!!${stringifyRequest(loaders, resource)}`, "/app");
    assert.deepEqual([parsed.prefix, parsed.loaders, parsed.resource], ["!!", loaders, resource]);
  }
});

test("an alias leads into a project whose folder has a question mark in its name", (t) => {
  const project = createProject(t, {
    "what?/src/index.js": 'import one from "@/one"; console.log(one);',
    "what?/src/lib/one.js": "export default 1;",
    "what?/webpack.config.js": 'module.exports = { resolve: { alias: { "@": __dirname + "/src/lib" } } };',
  });
  project.mustBuild(["--mode", "development"], { cwd: project.resolve("what?") });
  assert.equal(project.node(["what?/dist/main.js"]).output, "1\n");
});
