// Plugins append code to the part that creates the element, and rely on the names `script` and `chunkId`.
const listenersByUrl = {};
__webpack_require__.l = (url, done, key, chunkId, fetchPriority) => {
  if (listenersByUrl[url]) {
    listenersByUrl[url].push(done);
    return;
  }
  listenersByUrl[url] = [done];
  // Another runtime of this build may be loading the same chunk.
  const isSameScript = (element) =>
    element.getAttribute("src") === `${url}` ||
    ($if.keyPrefix ? element.getAttribute("data-webpack") === $value.keyPrefix + key : false);
  const existing =
    key !== undefined && [].filter.call(document.getElementsByTagName("script"), isSameScript)[0];
  let script = existing;
  if (!existing) {
    $edit.createScript(() => {
      script = document.createElement("script");
      if ($if.scriptType) script.type = $value.scriptType;
      if ($if.charset) script.charset = "utf-8";
      if (__webpack_require__.nc) script.setAttribute("nonce", __webpack_require__.nc);
      if ($if.keyPrefix) script.setAttribute("data-webpack", $value.keyPrefix + key);
      if ($uses.hasFetchPriority) {
        if (fetchPriority) script.setAttribute("fetchpriority", fetchPriority);
      }
      script.src = $if.trustedTypes ? __webpack_require__.tu(url) : url;
      if ($if.alwaysCrossOrigin) script.crossOrigin = $value.crossOrigin;
      else if ($if.crossOrigin) {
        if (script.src.indexOf(`${window.location.origin}/`) !== 0) script.crossOrigin = $value.crossOrigin;
      }
    });
  }
  const finish = (earlierHandler, event) => {
    const listeners = listenersByUrl[url] || [];
    delete listenersByUrl[url];
    clearTimeout(timeout);
    script.onerror = script.onload = null;
    if (script.parentNode) script.parentNode.removeChild(script);
    for (const listener of listeners) listener(event);
    if (earlierHandler) return earlierHandler(event);
  };
  const timeout = setTimeout(() => finish(null, { type: "timeout", target: script }), $value.timeout);
  script.onerror = finish.bind(null, script.onerror);
  script.onload = finish.bind(null, script.onload);
  if (!existing) document.head.appendChild(script);
};
