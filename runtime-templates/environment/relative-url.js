// Stands in for a URL that has no origin, for `parser.url: "relative"`.
__webpack_require__.U = function RelativeURL(href) {
  const parsed = new URL(href, "x:/");
  const parts = {};
  for (const key in parsed) parts[key] = parsed[key];
  parts.href = href;
  parts.pathname = href.replace(/[?#].*/, "");
  parts.origin = parts.protocol = "";
  parts.toString = parts.toJSON = () => href;
  for (const key in parts) {
    Object.defineProperty(this, key, { enumerable: true, configurable: true, value: parts[key] });
  }
};
__webpack_require__.U.prototype = URL.prototype;
