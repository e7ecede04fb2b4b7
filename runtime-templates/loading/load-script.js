// Loads a URL through a script element, and calls `done` with the event that ended the wait: load, error or timeout.
// Plugins add code to the making of the element, and rely on the names `script`, `url` and `chunkId`.

// By URL, while it loads: one function that tells everyone who has asked for it.
const listeners = {};

__webpack_require__.l = (url, done, key, chunkId, fetchPriority) => {
  const earlier = listeners[url];
  if (earlier) {
    listeners[url] = (event) => {
      earlier(event);
      done(event);
    };
    return;
  }

  // The page, or another build with the same `uniqueName`, may have an element for the file already.
  const isSameFile = (other) =>
    $if.keyPrefix
      ? other.getAttribute("src") === url || other.getAttribute("data-webpack") === $value.keyPrefix + key
      : other.getAttribute("src") === url;
  const found = key && [].filter.call(document.getElementsByTagName("script"), isSameFile)[0];
  let script = found;
  if (!found) {
    $edit.createScript(() => {
      script = document.createElement("script");
      script.src = $if.trustedTypes ? __webpack_require__.tu(url) : url;
      if ($if.scriptType) script.type = $value.scriptType;
      if ($if.charset) script.charset = "utf-8";
      if ($if.alwaysCrossOrigin) script.crossOrigin = $value.crossOrigin;
      else if ($if.crossOrigin) {
        if (script.src.indexOf(`${location.origin}/`) !== 0) script.crossOrigin = $value.crossOrigin;
      }
      if (__webpack_require__.nc) script.setAttribute("nonce", __webpack_require__.nc);
      if ($if.keyPrefix) script.setAttribute("data-webpack", $value.keyPrefix + key);
      if ($uses.hasFetchPriority) {
        if (fetchPriority) script.setAttribute("fetchpriority", fetchPriority);
      }
    });
  }

  // The element goes away at the end, so that another attempt gets a new one.
  const endingWith = (ownHandler) => (event) => {
    const tell = listeners[url];
    delete listeners[url];
    clearTimeout(timer);
    script.onload = script.onerror = null;
    if (script.parentNode) script.parentNode.removeChild(script);
    tell(event);
    if (ownHandler) ownHandler(event);
  };
  const timer = setTimeout(() => endingWith()({ type: "timeout", target: script }), $value.timeout);
  listeners[url] = done;
  script.onload = endingWith(script.onload);
  script.onerror = endingWith(script.onerror);
  if (!found) document.head.appendChild(script);
};
