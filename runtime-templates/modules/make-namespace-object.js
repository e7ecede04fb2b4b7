__webpack_require__.r = (exports) => {
  if ($if.hasSymbol) {
    Object.defineProperty(exports, Symbol.toStringTag, { value: "Module" });
  } else if (typeof Symbol !== "undefined" && Symbol.toStringTag) {
    Object.defineProperty(exports, Symbol.toStringTag, { value: "Module" });
  }
  Object.defineProperty(exports, "__esModule", { value: true });
};
