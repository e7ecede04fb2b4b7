__webpack_require__.o = (object, key) => Object.prototype.hasOwnProperty.call(object, key);
