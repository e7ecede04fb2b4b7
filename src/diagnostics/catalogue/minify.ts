import { defineDiagnostic } from "../define";

export const cannotMinify = defineDiagnostic({
  code: "cannot-minify",
  meaning:
    "A script of the output is not valid JavaScript. It was copied in by a plugin, or a plugin or a DefinePlugin value put invalid code into it.",
  describe: (reason: string, frame: string | undefined) => ({
    cause: `This file cannot be minified: ${reason}${frame ? `\n\n${frame}\n` : ""}`,
    fix: "Fix the code, or have the plugin that emits the file set info.minimized so that it is left alone.",
  }),
});

export const minifierCrashed = defineDiagnostic({
  code: "minifier-crashed",
  meaning:
    "The minifier ran out of stack or memory, most likely on code nested thousands of levels deep. The file is written unminified, and works.",
  describe: (reason: string) => ({
    cause: `The minifier crashed on this file (${reason}), so it is left unminified. Its code may be nested too deeply.`,
    fix: "Move deeply nested data into a .json file, or flatten the generated code.",
  }),
});

export const partlyMinified = defineDiagnostic({
  code: "partly-minified",
  meaning:
    "The minifier crashed, or did not end within minutes of processor time, while it restructured a file. The file works, but is larger than it could be.",
  describe: () => ({
    cause:
      "The minifier could not restructure this file, so only its names are shortened and its white space removed.",
    fix: "Look for generated code that nests or chains thousands of terms, and split that up.",
  }),
});
