// The function had to be given a name to be hoisted, but the language calls it "default".
__webpack_require__.dn = (exported) => {
  Object.defineProperty(exported, "name", { value: "default", configurable: true });
};
