if ($if.hasGlobalThis) {
  __webpack_require__.g = globalThis;
} else {
  __webpack_require__.g = (() => {
    if (typeof globalThis === "object") return globalThis;
    if (typeof self === "object") return self;
    return typeof window === "object" ? window : Function("return this")();
  })();
}
