// The body of a context module: it exports a function from a request to one of a folder's modules.
const ids = $value.ids;

function notFound(message) {
  const error = new Error(message);
  error.code = "MODULE_NOT_FOUND";
  return error;
}

function resolve(request) {
  if (!__webpack_require__.o(ids, request)) throw notFound("Cannot find module '" + request + "'");
  return ids[request];
}

function evaluate(request) {
  const id = resolve(request);
  if ($if.isWeak) {
    if (!__webpack_require__.m[id]) {
      throw notFound("Module '" + request + "' ('" + id + "') is not available (weak dependency)");
    }
  }
  if ($if.fakesNamespaces) {
    const mode = $value.namespaceModes[request];
    if (mode) return __webpack_require__.t(id, mode);
  }
  return __webpack_require__(id);
}

if ($if.isAsync) {
  module.exports = (request) => {
    let ready = $code.ready;
    if ($if.loadsEach) {
      const chunks = $value.chunks;
      const needed = __webpack_require__.o(chunks, request) ? chunks[request] : [];
      ready = Promise.all(
        needed.map((id) =>
          $if.fetchPriority ? __webpack_require__.e(id, $value.fetchPriority) : __webpack_require__.e(id),
        ),
      );
    }
    const loading = ready.then(() => evaluate(request));
    return $if.isSourcePhase ? loading.then((namespace) => namespace.default) : loading;
  };
  module.exports.resolve = (request) => Promise.resolve(request).then(resolve);
} else {
  module.exports = evaluate;
  module.exports.resolve = resolve;
}
module.exports.keys = () => Object.keys(ids);
module.exports.id = $value.id;
