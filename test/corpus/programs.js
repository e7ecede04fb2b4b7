// Writes the uses of fixtures/corpus as the modules that a person would write.

const PARAMETERS = /^(async )?\(([^)]*)\) =>/;

/** The ways to take exports. `pattern` is as in `{ default: _, map }`. */
const STYLES = {
  named: (pattern, request) => `import ${pattern.replaceAll(":", " as")} from "${request}";`,
  namespace: (pattern, request, index) =>
    `import * as all${index} from "${request}";\nconst ${pattern} = all${index};`,
  dynamic: (pattern, request) => `const ${pattern} = await import("${request}");`,
  require: (pattern, request) => `const ${pattern} = require("${request}");`,
};

/** `require` gives no default export, and cannot load a package that is only for `import`. */
function stylesOf({ requests, run }) {
  const takesDefault = PARAMETERS.exec(String(run))[2].includes("default:");
  const isRequirable = !takesDefault && requests.every(hasRequireCondition);
  return Object.keys(STYLES).filter((style) => style !== "require" || isRequirable);
}

function hasRequireCondition(request) {
  try {
    return Boolean(require.resolve(request, { paths: [`${__dirname}/../../fixtures/corpus`] }));
  } catch {
    return false;
  }
}

function moduleFor({ requests, run }, style) {
  const [head, isAsync = "", parameters] = PARAMETERS.exec(String(run));
  const patterns = parameters.match(/\{[^}]*\}/g) ?? [];
  const imports = requests.map((request, index) =>
    patterns[index] ? STYLES[style](patterns[index], request, index) : `import "${request}";`,
  );
  const body = String(run).slice(head.length);
  return `import { failure } from "../failure.js";\n${imports.join("\n")}\nexport default ${isAsync}() =>${body};\n`;
}

/** The files of a program in `folder` that prints what its parts give. Each part is a use and a style, and may be lazy. */
function programFiles(folder, parts) {
  const files = {};
  const imports = [];
  const calls = [];
  parts.forEach(({ use, style, isLazy }, index) => {
    const name = `use${index}.${style === "require" ? "js" : "mjs"}`;
    files[`${folder}/${name}`] = moduleFor(use, style);
    if (!isLazy) imports.push(`import use${index} from "./${name}";`);
    const callee = isLazy ? `(await import("./${name}")).default` : `use${index}`;
    calls.push(`  results[${JSON.stringify(use.name)}] = await ${callee}();`);
  });
  const main = [
    "const results = {};",
    "(async () => {",
    ...calls,
    "  console.log(JSON.stringify(results));",
    "})();",
  ];
  return { ...files, [`${folder}/index.mjs`]: [...imports, ...main].join("\n") };
}

module.exports = { programFiles, stylesOf };
