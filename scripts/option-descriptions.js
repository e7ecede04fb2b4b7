// The description of an option is the comment on its property in src/config/options, so a build never loads it.
// The package's build copies each one into the published types, and into a table for `--help`.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { parse } = require("@babel/parser");
const { traverseFast, VISITOR_KEYS } = require("@babel/types");

const CONFIG = path.join(__dirname, "../dist/config");
const OPTIONS = path.join(CONFIG, "options");

/** `insertions` is a list of `[position, text]`. */
function insertAll(code, insertions) {
  const lastFirst = insertions.toSorted(([a], [b]) => b - a);
  return lastFirst.reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), code);
}

/** Makes a compiled file wrap each commented property with its comment, and return its top-level constants. */
function instrument(code) {
  const { program } = parse(code);
  const insertions = [];
  traverseFast(program, (node) => {
    const comment = node.type === "ObjectProperty" && node.leadingComments?.at(-1)?.value;
    if (!comment || !comment.startsWith("*")) return;
    const description = JSON.stringify(comment.replace(/^\*|\s*\n\s*\*?\s*/g, " ").trim());
    const opening = `{ kind: "lazy", description: ${description}, get: () => `;
    insertions.push([node.value.start, node.shorthand ? `${node.key.name}: ${opening}` : opening]);
    insertions.push([node.value.end, " }"]);
  });
  const constants = program.body.flatMap(({ declarations = [] }) => declarations.map(({ id }) => id.name));
  return `${insertAll(code, insertions)}\nreturn { ${constants}, ...exports };`;
}

/** Returns the constants of each file of options, by the file's name. Every shape in them has its `description`. */
function loadDescribedOptions() {
  const files = {};
  const load = (name) => {
    if (files[name]) return files[name];
    const file = path.join(OPTIONS, `${name}.js`);
    const requireFromFile = (request) =>
      request.startsWith("./") ? load(request.slice(2)) : createRequire(file)(request);
    const run = new Function("exports", "require", instrument(fs.readFileSync(file, "utf8")));
    return (files[name] = run({}, requireFromFile));
  };
  for (const name of fs.readdirSync(OPTIONS)) if (name.endsWith(".js")) load(path.basename(name, ".js"));
  noteUnsupported(listOptions(files.configuration.configuration));
  return files;
}

function noteUnsupported(options) {
  for (const { path: optionPath, effect, when } of require(`${CONFIG}/unsupported`).UNSUPPORTED_OPTIONS) {
    const shape = options.find((option) => option.path === optionPath)?.shape;
    const note = ` ${when ? "Not every value is honoured" : "Not honoured"}: ${effect}.`;
    if (shape?.description && !shape.description.endsWith(note)) shape.description += note;
  }
}

/** The objects that a value of this shape may be or hold, as `[object, path]`. `[]` marks a list, and `*` any key. */
function objectsIn(shape, at = "", seen = new Set()) {
  return require(`${CONFIG}/check`)
    .alternativesOf(shape)
    .flatMap((member) => {
      if (seen.has(member)) return [];
      seen.add(member);
      if (member.kind === "array") return objectsIn(member.item, `${at}[]`, seen);
      if (member.kind !== "object") return [];
      // The properties of an instance, such as a plugin's `apply`, are not options.
      const isInstance = member.rest && member.required.length > 0;
      const own = isInstance || Object.keys(member.properties).length === 0 ? [] : [[member, at]];
      return member.rest ? [...own, ...objectsIn(member.rest, `${at}.*`, seen)] : own;
    });
}

/** Every option below `shape`, as `{ path, shape }`. An object that contains itself is listed once. */
function listOptions(shape, at = "", enclosing = []) {
  return objectsIn(shape, at)
    .filter(([object]) => !enclosing.includes(object))
    .flatMap(([object, objectPath]) =>
      Object.entries(object.properties).flatMap(([key, property]) => {
        const option = { path: objectPath ? `${objectPath}.${key}` : key, shape: property };
        return [option, ...listOptions(property, option.path, [...enclosing, object])];
      }),
    );
}

/** Walks a declared type beside the shape that it was inferred from, and returns the comments to insert. */
function commentsFor(type, shape) {
  if (type.type !== "TSTypeLiteral") {
    const children = VISITOR_KEYS[type.type].flatMap((key) => type[key] ?? []);
    return children.flatMap((child) => commentsFor(child, shape));
  }
  const objects = objectsIn(shape).map(([object]) => object);
  return type.members.flatMap((member) => {
    const key = member.key?.name ?? member.key?.value;
    const property = objects.find(({ properties }) => Object.hasOwn(properties, key))?.properties[key];
    if (!property?.description) return [];
    const comment = `/** ${property.description} */\n${" ".repeat(member.loc.start.column)}`;
    return [[member.start, comment], ...commentsFor(member.typeAnnotation, property)];
  });
}

/** TypeScript leaves the comments out of the types that it infers. */
function describeTypes(file, constants) {
  const code = fs.readFileSync(file, "utf8");
  const insertions = [];
  traverseFast(parse(code, { sourceType: "module", plugins: [["typescript", { dts: true }]] }), (node) => {
    const value = node.type === "VariableDeclarator" && node.id.typeAnnotation && constants[node.id.name];
    if (!value) return;
    const shape = value.kind ? value : { kind: "object", properties: value, required: [] };
    insertions.push(...commentsFor(node.id.typeAnnotation, shape));
  });
  fs.writeFileSync(file, insertAll(code, insertions));
}

function writeOptionDescriptions() {
  const files = loadDescribedOptions();
  for (const [name, constants] of Object.entries(files)) {
    describeTypes(path.join(OPTIONS, `${name}.d.ts`), constants);
  }
  const options = listOptions(files.configuration.configuration);
  const table = Object.fromEntries(
    options.map((option) => [option.path.replaceAll("[]", ""), option.shape.description]),
  );
  fs.writeFileSync(path.join(CONFIG, "option-descriptions.json"), JSON.stringify(table));
}

module.exports = { listOptions, loadDescribedOptions, objectsIn, writeOptionDescriptions };
