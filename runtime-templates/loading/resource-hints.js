// Part of chunk loading in a page. Plugins append code that relies on the names `link` and `chunkId`.
if ($uses.prefetchChunkHandlers && $if.hasDocument) {
  __webpack_require__.F.j = (chunkId) => {
    if (installedChunks[chunkId] !== undefined || !$code.hasJavascript) return;
    if ($if.mayLackDocument) {
      if (typeof document === "undefined") return;
    }
    installedChunks[chunkId] = null;
    const link = document.createElement("link");
    $edit.linkPrefetch(() => {
      if ($if.charset) link.charset = "utf-8";
      if ($if.crossOrigin) link.crossOrigin = $value.crossOrigin;
      if (__webpack_require__.nc) link.setAttribute("nonce", __webpack_require__.nc);
      link.rel = "prefetch";
      link.as = "script";
      link.href = __webpack_require__.p + __webpack_require__.u(chunkId);
    });
    if ($if.dedupesHints) {
      const isSame = (other) => /^(prefetch|(module)?preload)$/.test(other.rel) && other.href === link.href;
      if ([].some.call(document.getElementsByTagName("link"), isSame)) return;
    }
    document.head.appendChild(link);
  };
}
if ($uses.preloadChunkHandlers && $if.hasDocument) {
  __webpack_require__.H.j = (chunkId) => {
    if (installedChunks[chunkId] !== undefined || !$code.hasJavascript) return;
    if ($if.mayLackDocument) {
      if (typeof document === "undefined") return;
    }
    installedChunks[chunkId] = null;
    const link = document.createElement("link");
    $edit.linkPreload(() => {
      if ($if.charset) link.charset = "utf-8";
      if (__webpack_require__.nc) link.setAttribute("nonce", __webpack_require__.nc);
      if ($if.isModule) {
        link.rel = "modulepreload";
      } else {
        if ($if.scriptType) link.type = $value.scriptType;
        link.rel = "preload";
        link.as = "script";
      }
      link.href = __webpack_require__.p + __webpack_require__.u(chunkId);
      if ($if.alwaysCrossOrigin) link.crossOrigin = $value.crossOrigin;
      else if ($if.crossOrigin) {
        if (link.href.indexOf(`${window.location.origin}/`) !== 0) link.crossOrigin = $value.crossOrigin;
      }
    });
    document.head.appendChild(link);
  };
}
