// Publishes a library in whichever module system is there.
// oxlint-disable-next-line no-unused-vars -- the placeholders call it
(function webpackUniversalModuleDefinition(root, factory) {
  if (typeof exports === "object" && typeof module === "object") {
    $code.commonjs2Comment;
    module.exports = $code.commonjs2Value;
  } else if (typeof define === "function" && define.amd) {
    $code.amdComment;
    $code.amdDefinition;
  } else {
    if ($if.container) {
      if ($code.hasContainer) {
        $code.containerDefinition;
        return;
      }
    }
    const hasExports = typeof exports === "object";
    if (!$if.isNamed) {
      const library = hasExports ? $code.commonjsValue : $code.rootValue;
      for (const key in library) (hasExports ? exports : root)[key] = library[key];
    } else if (hasExports) {
      $code.commonjsComment;
      $code.commonjsTarget = $code.commonjsValue;
    } else {
      $code.rootComment;
      $code.rootTarget = $code.rootValue;
    }
  }
});
