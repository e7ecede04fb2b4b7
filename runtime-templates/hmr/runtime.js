// Hot module replacement. The parts share `hmr`. No update ever replaces this code, so it must not
// depend on which helpers the application happens to need.
const hmr = {
  status: "idle",
  /** By module id: what the running instance of the module has said about updates. */
  states: Object.create(null),
  /** Ids of modules that have asked to be replaced. */
  invalidated: [],
  /** Chunks that the application is loading. */
  loads: [],
};

// These three are public: other kinds of content, such as CSS, take part in updates through them.
__webpack_require__.hmrC = {};
__webpack_require__.hmrI = {};
__webpack_require__.hmrD = Object.create(null);

hmr.add = (list, item) => list.indexOf(item) < 0 && list.push(item);
hmr.remove = (list, item) => list.indexOf(item) >= 0 && list.splice(list.indexOf(item), 1);
hmr.stateOf = (id) => (__webpack_require__.c[id] ? hmr.states[id] : undefined);

$include("hmr/module-api");
$include("hmr/status");
$include("hmr/propagate");
$include("hmr/replace");
if ($if.jsonp) $include("hmr/transport/jsonp");
if ($if.importScripts) $include("hmr/transport/import-scripts");
if ($if.node) $include("hmr/transport/node");
if ($if.esm) $include("hmr/transport/import");
if ($if.jsonp || $if.importScripts || $if.node || $if.esm) $include("hmr/download");
