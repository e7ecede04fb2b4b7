// Publishes each export as a property of an object that exists already.
var __webpack_export_target__ = $code.target;
for (var __webpack_key__ in $code.exports) {
  __webpack_export_target__[__webpack_key__] = $code.exports[__webpack_key__];
}
if ($code.exports.__esModule) Object.defineProperty(__webpack_export_target__, "__esModule", { value: true });
