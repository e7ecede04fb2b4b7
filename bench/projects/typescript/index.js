// The TypeScript sources that rxjs and zod publish, through ts-loader and the project's own TerserPlugin.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { runNode } = require("../../run-node");

const TSCONFIG = {
  compilerOptions: {
    target: "es2020",
    module: "esnext",
    moduleResolution: "bundler",
    strict: true,
    sourceMap: true,
    skipLibCheck: true,
  },
  include: ["src"],
};

const ENTRY = `import * as rx from "./rxjs/index";
import * as zod3 from "./zod/v3/index";
import * as zod4 from "./zod/v4/index";

// The libraries are handed on whole, so that none of their code is shaken out.
Object.assign(globalThis, { rx, zod3, zod4 });

const user = zod4.object({ name: zod4.string().min(2), age: zod4.number().int() });
const count = zod3.number().positive();
rx.from([{ name: "Ada", age: 36 }, { name: "B", age: 1 }, { name: "Cy", age: 4 }])
  .pipe(
    rx.filter((input) => user.safeParse(input).success),
    rx.reduce((sum: number, { age }) => sum + count.parse(age), 0),
  )
  .subscribe((sum) => console.log(sum));
`;

function generate(project) {
  const isSource = (file) => !/[\\/](?:tests|benchmarks)$|tsconfig[^\\/]*$/.test(file);
  for (const name of ["rxjs", "zod"]) {
    const sources = path.join(__dirname, "../../node_modules", name, "src");
    fs.cpSync(sources, path.join(project.root, "src", name), { recursive: true, filter: isSource });
  }
  project.write("src/index.ts", ENTRY);
  project.write("tsconfig.json", JSON.stringify(TSCONFIG));
}

function check(project, output) {
  assert.equal(runNode(path.join(output, "main.js")), "40\n");
}

module.exports = { check, generate };
