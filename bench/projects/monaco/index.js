// monaco-editor's ES modules, with all its languages, workers, stylesheets and its font.
const assert = require("node:assert/strict");
const { describeBuiltPage } = require("../../built-page");

const ENTRY = `import * as monaco from "monaco-editor";

self.MonacoEnvironment = {
  getWorker: () => new Worker(new URL("monaco-editor/editor/editor.worker.js", import.meta.url)),
};

const container = document.body.appendChild(document.createElement("main"));
container.style.height = "200px";
window.editor = monaco.editor.create(container, { value: "def answer(): return 42", language: "python" });
`;

/** A word has this class once the chunk with Python's grammar has arrived. */
const COLOURED_WORD = ".view-line span span:not(.mtk1)";

function generate(project) {
  project.write("src/index.js", ENTRY);
}

function describePage() {
  return {
    text: window.editor.getValue(),
    firstWord: document.querySelector(".view-line span span").textContent,
    position: getComputedStyle(document.querySelector(".monaco-editor")).position,
  };
}

async function check(project, output) {
  assert.deepEqual(await describeBuiltPage(output, COLOURED_WORD, describePage), {
    text: "def answer(): return 42",
    firstWord: "def",
    position: "relative",
  });
}

module.exports = { check, generate };
