export interface ChunkLoadingKind {
  /** Starts the name of its file in runtime-templates/loading. */
  template: string;
  /** Shown in stats. */
  name: string;
  /** With hot updates the installed chunks live on in `__webpack_require__.hmrS_<stateKey>`. */
  stateKey: string;
  /** What marks a chunk as loaded there. */
  loadedMark: 0 | 1;
  /** Whether an entry loads its other chunks itself, and if so whether that takes time. */
  startup?: "sync" | "async";
}

/** By the value of `output.chunkLoading`. */
export const CHUNK_LOADING_KINDS = {
  jsonp: { template: "jsonp", name: "jsonp", stateKey: "jsonp", loadedMark: 0 },
  import: { template: "import", name: "import", stateKey: "module", loadedMark: 0 },
  require: { template: "require", name: "require", stateKey: "require", loadedMark: 1, startup: "sync" },
  "async-node": {
    template: "read-file",
    name: "readFile",
    stateKey: "readFileVm",
    loadedMark: 0,
    startup: "async",
  },
  "import-scripts": {
    template: "import-scripts",
    name: "importScripts",
    stateKey: "importScripts",
    loadedMark: 1,
    startup: "async",
  },
} satisfies Record<string, ChunkLoadingKind>;
