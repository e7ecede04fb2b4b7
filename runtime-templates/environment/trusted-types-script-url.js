__webpack_require__.tu = (url) => ($if.trustedTypes ? __webpack_require__.tt().createScriptURL(url) : url);
