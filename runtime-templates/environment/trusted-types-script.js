__webpack_require__.ts = (script) =>
  $if.trustedTypes ? __webpack_require__.tt().createScript(script) : script;
