// Preloaded into a build. Every write under the folder FAILING_FOLDER that holds the text FAILING_TEXT stops half
// way: the disk is full, or with FAILURE=kill the process is killed.
const fs = require("node:fs");

const { FAILING_FOLDER, FAILING_TEXT = "", FAILURE } = process.env;
const { writeFile, writeFileSync } = fs;

function failureOf(file, content) {
  if (!String(file).startsWith(FAILING_FOLDER) || !content.includes(FAILING_TEXT)) return undefined;
  writeFileSync(file, content.slice(0, content.length >> 1));
  if (FAILURE === "kill") process.kill(process.pid, "SIGKILL");
  return Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC" });
}

fs.writeFile = (file, content, ...rest) => {
  const error = failureOf(file, content);
  if (error) process.nextTick(rest.at(-1), error);
  else writeFile(file, content, ...rest);
};

fs.writeFileSync = (file, content, ...rest) => {
  const error = failureOf(file, content);
  if (error) throw error;
  writeFileSync(file, content, ...rest);
};
