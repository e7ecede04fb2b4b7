// Workers and servers run this code too, and have no page to style.
if (typeof document !== "undefined") {
  $include("css/links");

  if ($if.loadsStylesheets) {
    const chunksWithCss = $code.chunksWithCss;
    const urlOf = (chunkId) => __webpack_require__.p + __webpack_require__.k(chunkId);
    const loads = Object.create(null);
    __webpack_require__.f.css = (chunkId, promises, fetchPriority) => {
      // The page may have come with the stylesheet.
      if (!chunksWithCss[chunkId] || (!loads[chunkId] && findLink(urlOf(chunkId), "stylesheet"))) return;
      if (!loads[chunkId]) {
        loads[chunkId] = loadStylesheet(chunkId, urlOf(chunkId), fetchPriority);
        loads[chunkId].catch(() => delete loads[chunkId]);
      }
      promises.push(loads[chunkId]);
    };

    if ($if.prefetches || $if.preloads || $if.preloadedWith) {
      const isWorthHint = (chunkId, rels) =>
        chunksWithCss[chunkId] && !rels.some((rel) => findLink(urlOf(chunkId), rel));
      if ($if.prefetches && $uses.prefetchChunkHandlers) {
        __webpack_require__.F.s = (chunkId) => {
          if (!isWorthHint(chunkId, ["stylesheet", "preload", "prefetch"])) return;
          const link = createLink("prefetch", urlOf(chunkId));
          $edit.linkPrefetch(() => {
            link.as = "style";
          });
          document.head.appendChild(link);
        };
      }
      if ($if.preloads || $if.preloadedWith) {
        const preload = (chunkId) => {
          if (!isWorthHint(chunkId, ["stylesheet", "preload"])) return;
          const link = createLink("preload", urlOf(chunkId));
          $edit.linkPreload(() => {
            link.as = "style";
          });
          document.head.appendChild(link);
        };
        if ($if.preloads && $uses.preloadChunkHandlers) __webpack_require__.H.s = preload;
        if ($if.preloadedWith) {
          __webpack_require__.f.cssPreload = (chunkId) =>
            ($code.preloadedWith[chunkId] || []).forEach(preload);
        }
      }
    }
  }

  if ($uses.hmrDownloadUpdateHandlers) $include("css/hot-update");
}
