import { defineDiagnostic } from "../define";

export const unsafeClean = defineDiagnostic({
  code: "unsafe-clean",
  meaning:
    "`output.clean` would delete the project or files that the build reads, so nothing is deleted or written. Give the output a folder of its own.",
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

export const sharedUpdateManifest = defineDiagnostic({
  code: "shared-update-manifest",
  meaning:
    "Several runtimes need different hot update manifests, and `output.hotUpdateMainFilename` gives them one name. They get a merged one, which may dispose of modules that are in use.",
  describe: (file: string) => ({
    cause: `Several runtimes write the hot update manifest ${file}, so an update may dispose of modules in use.`,
    fix: "Put [runtime] into output.hotUpdateMainFilename.",
  }),
});

export const missingDevServer = defineDiagnostic({
  code: "missing-dev-server",
  meaning: "`mypack serve` runs the project's own webpack-dev-server, which is not installed.",
  describe: () => ({
    cause: "mypack serve needs webpack-dev-server, and this project does not have it.",
    fix: "Install it: npm install --save-dev webpack-dev-server@5",
  }),
});

export const sharedDevServerPort = defineDiagnostic({
  code: "shared-dev-server-port",
  meaning: "Each configuration with a `devServer` gets a server, and two of them name the same port.",
  describe: (port: string) => ({
    cause: `Two configurations have a devServer on port ${port}.`,
    fix: "Give each its own port, or keep devServer in one configuration: that server then serves them all.",
  }),
});
