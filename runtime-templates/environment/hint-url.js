// Tells the browser of a file that the module will ask for.
__webpack_require__.hl = (url, properties, fetchPriority) => {
  if (typeof document === "undefined") return;
  const link = document.createElement("link");
  for (const name in properties) if (properties[name]) link[name] = properties[name];
  link.href = "" + url;
  const isSame = (other) => other.rel === link.rel && other.href === link.href;
  if ([].some.call(document.getElementsByTagName("link"), isSame)) return;
  // Fonts and fetches are made with CORS, and a hint that is made without is not used for them.
  if (link.as === "font" || link.as === "fetch") link.crossOrigin = "anonymous";
  if (fetchPriority) link.setAttribute("fetchpriority", fetchPriority);
  if (__webpack_require__.nc) link.setAttribute("nonce", __webpack_require__.nc);
  document.head.appendChild(link);
};
