// The interface of a container, which hosts of any bundler call.
const exposed = $code.exposed;

const get = (request, getScope) => {
  if (!Object.prototype.hasOwnProperty.call(exposed, request)) {
    // Hosts match on this sentence, to tell a missing module from a broken one.
    return Promise.reject(new Error(`Module "${request}" does not exist in container.`));
  }
  __webpack_require__.R = getScope;
  const factory = exposed[request]();
  __webpack_require__.R = undefined;
  return factory;
};

const init = (shareScope, initScope) => {
  const current = __webpack_require__.S[$value.shareScope];
  if (current && current !== shareScope) {
    throw new Error("This container has already been initialized with a different share scope.");
  }
  __webpack_require__.S[$value.shareScope] = shareScope;
  return __webpack_require__.I($value.shareScope, initScope);
};

__webpack_require__.d($code.exports, { get: () => get, init: () => init });
