// The body of `function (root, factory)`, which publishes a library in whichever module system is there.
if (typeof exports === "object" && typeof module === "object") {
  $code.commonjs2Comment;
  module.exports = $code.commonjs2Value;
} else if ($code.hasAmd) {
  $code.amdComment;
  $code.amdDefinition;
} else if ($if.isNamed) {
  if (typeof exports === "object") {
    $code.commonjsComment;
    $code.commonjsTarget = $code.commonjsValue;
  } else {
    $code.rootComment;
    $code.rootTarget = $code.rootValue;
  }
} else {
  const hasExports = typeof exports === "object";
  const library = hasExports ? $code.commonjsValue : $code.rootValue;
  for (const key in library) (hasExports ? exports : root)[key] = library[key];
}
