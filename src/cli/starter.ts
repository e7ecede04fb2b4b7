/** The project that `mypack init` writes. */
import path from "node:path";

const OWN_PACKAGE = path.join(__dirname, "../..");

export function starterManifest(root: string) {
  return {
    name: path
      .basename(root)
      .toLowerCase()
      .replace(/[^a-z0-9._-]+/g, "-"),
    private: true,
    scripts: { build: "mypack --mode production", dev: "mypack serve --mode development" },
    devDependencies: {
      // The copy that is running, wherever it came from.
      mypack: `file:${path.relative(root, OWN_PACKAGE).replaceAll("\\", "/")}`,
      "webpack-dev-server": "^5.2.0",
    },
  };
}

export const STARTER_FILES = {
  "webpack.config.cjs": `module.exports = (env, { mode }) => ({
  entry: "./src/index.html",
  output: {
    filename: mode === "production" ? "[name].[contenthash].js" : "[name].js",
    htmlFilename: "[name].html",
    clean: true,
  },
});
`,
  "src/index.html": `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>My app</title>
    <link rel="stylesheet" href="./style.css" />
    <script type="module" src="./index.js"></script>
  </head>
  <body>
    <h1></h1>
  </body>
</html>
`,
  "src/index.js": `import { greet } from "./greet.js";

document.querySelector("h1").textContent = greet("mypack");
`,
  "src/style.css": `body {
  font-family: system-ui, sans-serif;
}
`,
  "src/greet.js": `export function greet(name) {
  return \`Hello from \${name}\`;
}
`,
  ".gitignore": "dist/\nnode_modules/\n",
};
