// An external that a classic script defines as a global. The error is made here for the sake of its stack.
const __webpack_error__ = new Error();
module.exports = new Promise((resolve, reject) => {
  if (typeof $code.global !== "undefined") return resolve();
  const checkArrival = (event) => {
    if (typeof $code.global !== "undefined") return resolve();
    __webpack_error__.name = "ScriptExternalLoadError";
    __webpack_error__.event = event;
    __webpack_error__.type = event && (event.type === "load" ? "missing" : event.type);
    __webpack_error__.request = event && event.target && event.target.src;
    __webpack_error__.message = `Loading script failed.\n(${__webpack_error__.type}: ${__webpack_error__.request})`;
    reject(__webpack_error__);
  };
  __webpack_require__.l($value.url, checkArrival, $value.key);
}).then(() => $code.value);
