/** The options of babel-loader and of Babel itself that `--native` understands. Any other leaves the file to Babel. */

/** From 7.20, whose helpers take what oxc's output passes. Babel 8 has other defaults. */
export const SUPPORTED_BABEL = /^7\.[2-9]\d\./;

export const LOADER_CACHE_OPTIONS = ["cacheDirectory", "cacheIdentifier", "cacheCompression"];

/** Values of `customize` that only steer babel-loader's cache. */
export const HARMLESS_CUSTOMIZERS = /[\\/]babel-preset-react-app[\\/]webpack-overrides\.js$/;

export const UNDERSTOOD_OPTIONS = new Set([
  // Babel has already used these to choose the plugins.
  ...["cwd", "root", "rootMode", "envName", "caller", "filename", "targets", "extends"],
  ...["babelrc", "babelrcRoots", "configFile", "browserslistConfigFile", "browserslistEnv"],
  // These change only how the code or an error is laid out.
  ...["compact", "minified", "retainLines", "highlightCode", "cloneInputAst"],
  // These are honoured.
  ...["plugins", "assumptions", "sourceType", "comments", "sourceMap", "sourceMaps", "inputSourceMap"],
]);

/** The assumptions that SWC takes under the same name. */
export const SWC_ASSUMPTIONS = new Set([
  ...["constantSuper", "noClassCalls", "setClassMethods", "superIsCallableConstructor"],
  ...["ignoreFunctionLength", "ignoreToPrimitiveHint", "mutableTemplateObject"],
]);

export const OTHER_ASSUMPTIONS = new Set([
  // oxc takes these, and Babel gets the files that have private names.
  ...["setPublicClassFields", "noDocumentAll", "privateFieldsAsProperties"],
  // The plugin for this one runs in Babel.
  "skipForOfIteratorClosing",
  // These permit a shortcut, which we do not take.
  ...["noNewArrows", "setComputedProperties", "noUninitializedPrivateFieldAccess"],
  ...["objectRestNoSymbols", "setSpreadProperties", "pureGetters"],
  // These concern module formats, which are left to babel-loader.
  ...["constantReexports", "enumerableModuleMeta", "noIncompleteNsImportDetection"],
]);

/** Loaders that may run after babel-loader and make nothing of comments. For any other, every comment must survive. */
export const LOADERS_BLIND_TO_COMMENTS =
  /[\\/](?:(?:babel|cache|source-map|thread|vue)-loader|react-refresh-webpack-plugin)[\\/]/;

/** SWC's helpers that take the same arguments as one of @babel/runtime, and do the same. */
export const RUNTIME_HELPERS = new Map([
  ["_assert_this_initialized", "assertThisInitialized"],
  ["_call_super", "callSuper"],
  ["_class_call_check", "classCallCheck"],
  ["_construct", "construct"],
  ["_create_class", "createClass"],
  ["_define_property", "defineProperty"],
  ["_get", "get"],
  ["_get_prototype_of", "getPrototypeOf"],
  ["_inherits", "inherits"],
  ["_inherits_loose", "inheritsLoose"],
  ["_possible_constructor_return", "possibleConstructorReturn"],
  ["_sliced_to_array", "slicedToArray"],
  ["_tagged_template_literal", "taggedTemplateLiteral"],
  ["_tagged_template_literal_loose", "taggedTemplateLiteralLoose"],
  ["_to_array", "toArray"],
  ["_to_consumable_array", "toConsumableArray"],
  ["_to_property_key", "toPropertyKey"],
  ["_type_of", "typeof"],
  ["_wrap_native_super", "wrapNativeSuper"],
]);
