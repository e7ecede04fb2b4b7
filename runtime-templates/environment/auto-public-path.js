// Finds the URL of this script, and from it that of the output folder.
let scriptUrl;
if ($if.isModule) {
  scriptUrl = $code.importMeta.url;
} else {
  const scope = __webpack_require__.g;
  const page = scope.document;
  if (scope.importScripts) {
    scriptUrl = `${scope.location}`;
  } else if (page) {
    // An element named "currentScript" would hide the real property, hence the check of the tag.
    const current = page.currentScript;
    if (current && /^script$/i.test(current.tagName)) scriptUrl = current.src;
    // A script that stands in the page says which file it came from.
    if ($if.mayBeInlined) {
      const file = !scriptUrl && current && current.getAttribute("data-src");
      if (file) scriptUrl = new URL(file, page.baseURI).href;
    }
    const scripts = page.getElementsByTagName("script");
    for (let index = scripts.length - 1; !scriptUrl && index >= 0; index--) {
      if (/^https?:/.test(scripts[index].src) || index === 0) scriptUrl = scripts[index].src;
    }
  }
}
if (!scriptUrl) throw new Error("Automatic publicPath is not supported in this browser");
__webpack_require__.p = scriptUrl.replace(/^blob:|[?#].*/g, "").replace(/[^/]*$/, $value.undoPath);
