// Plugins add code that relies on the names `link`, `chunkId`, `url` and `hmr`, the element that is replaced.
/* oxlint-disable no-unused-vars -- The template that includes this one calls these. */
const withoutUpdateMark = (href) => href.replace(/[?&]hmr=\d+$/, "");

const findLink = (url, rel) => {
  const probe = document.createElement("link");
  probe.href = url;
  const isSame = (link) => link.rel === rel && withoutUpdateMark(link.href || "") === probe.href;
  return [].filter.call(document.getElementsByTagName("link"), isSame).pop();
};

const createLink = (rel, url) => {
  const link = document.createElement("link");
  if ($if.charset) link.charset = "utf-8";
  if (__webpack_require__.nc) link.setAttribute("nonce", __webpack_require__.nc);
  link.rel = rel;
  link.href = url;
  if ($if.alwaysCrossOrigin) link.crossOrigin = $value.crossOrigin;
  else if ($if.crossOrigin) {
    if (link.href.indexOf(`${window.location.origin}/`) !== 0) link.crossOrigin = $value.crossOrigin;
  }
  return link;
};

const removeLink = (link) => link.parentNode && link.parentNode.removeChild(link);

const loadStylesheet = (chunkId, url, fetchPriority, hmr) =>
  new Promise((resolve, reject) => {
    let link;
    $edit.createStylesheet(() => {
      link = createLink("stylesheet", url);
      if ($if.keyPrefix) link.setAttribute("data-webpack", `${$value.keyPrefix}chunk-${chunkId}`);
      if (fetchPriority) link.setAttribute("fetchpriority", fetchPriority);
    });
    // Made here, so that its stack shows who asked for the chunk.
    const error = new Error();
    const finish = (event) => {
      clearTimeout(timeout);
      link.onerror = link.onload = null;
      if (!event || event.type === "load") return resolve(link);
      removeLink(link);
      error.name = "ChunkLoadError";
      error.event = event;
      error.type = event.type;
      error.request = link.href;
      error.message = `Loading css chunk ${chunkId} failed.\n(${error.type}: ${error.request})`;
      reject(error);
    };
    const timeout = setTimeout(() => finish({ type: "timeout", target: link }), $value.timeout);
    link.onerror = link.onload = finish;
    $edit.linkInsert(() => {
      if (hmr) hmr.parentNode.insertBefore(link, hmr);
      else document.head.appendChild(link);
    });
  });
