import { defineDiagnostic } from "../define";

export const unsafeClean = defineDiagnostic({
  code: "unsafe-clean",
  meaning:
    "`output.clean` would delete the project or files that the build reads, so nothing is deleted. Give the output a folder of its own.",
  describe: (folder: string, held: string) => ({
    cause: `output.clean refuses to empty ${folder}, because it holds ${held}.`,
    fix: "Point output.path at a folder of its own, or list what must stay in output.clean.keep.",
  }),
});

export const lostFileEvents = defineDiagnostic({
  code: "lost-file-events",
  meaning:
    "A watched file changed and the system sent no event, as happens in containers and on network mounts. mypack polls from then on.",
  describe: (file: string) => ({
    cause: `No file event arrived for ${file}, so mypack polls for changes from now on.`,
    fix: "Set watchOptions.poll to poll from the start.",
  }),
});
