/** What `--native` knows of Babel's plugins. docs/native.md says the same in words. */
import type { Options } from "../babel/project-babel";
import * as when from "./babel-triggers";
import { hasRegExpFlag, hasRegExpWith, mentions, mentionsOneOf, type Trigger } from "./babel-triggers";

export type Role =
  /** oxc does these. */
  | "typescript"
  | "jsx"
  | "refresh"
  | "styled"
  /** Syntax newer than ES2015, which oxc lowers. */
  | "lowering"
  /** The syntax of ES2015, which SWC lowers. */
  | "es5"
  /** The plugin itself is asked which imports to add. */
  | "runtime"
  | "polyfills"
  /** Babel runs it, and the rest is native if the order allows. So it is with a plugin that is not in the table. */
  | "babel"
  /** The same, for one whose result does not depend on the order. */
  | "babel-first"
  /** It has nothing to do, unless `isNeededFor` says so. */
  | "none"
  /** babel-loader takes every file. */
  | "refused";

export interface KnownPlugin {
  role: Role;
  /** On other files it is skipped. By default it acts on all. */
  actsOn?: Trigger;
  /** On these files it does what its stand-in cannot, so Babel runs it, and the plugins for types, JSX and classes. */
  isNeededFor?: Trigger;
  /** The options that may be on. By default, any. */
  options?: string[];
  /** For "lowering": the edition of the language that brought the syntax. */
  year?: number;
  /** For "es5": the SWC pass that does its work. */
  pass?: string;
  /** The assumptions that its `loose` stands for. */
  loose?: string[];
  /** For a plugin that has no name: words in the code of its visitor. */
  signature?: RegExp;
}

export const YEAR_OF_CLASS_FIELDS = 2022;

const LOOSE_OPTIONS = ["loose", "useBuiltIns"];

function since(year: number, hint: RegExp, loose?: string[]): KnownPlugin {
  return { role: "lowering", year, actsOn: mentions(hint), loose, options: LOOSE_OPTIONS };
}

/** oxc always keeps a private field in a WeakMap, where code that wraps the object in a Proxy cannot reach it. */
function classFeature(loose: string[]): KnownPlugin {
  return {
    ...since(YEAR_OF_CLASS_FIELDS, when.CLASS, loose),
    isNeededFor: (file, options) => isLoose(options) && when.hasPrivateName(file, options),
  };
}

function es5(pass: string, hint?: RegExp, loose?: string[]): KnownPlugin {
  return { role: "es5", pass, actsOn: hint && mentions(hint), loose, options: LOOSE_OPTIONS };
}

/** A plugin whose SWC pass has the same name. */
function lowers(name: string, hint?: RegExp, loose?: string[]): [string, KnownPlugin] {
  return [name, es5(name, hint, loose)];
}

const babel = (actsOn: Trigger): KnownPlugin => ({ role: "babel", actsOn });
const babelFirst = (actsOn: Trigger): KnownPlugin => ({ role: "babel-first", actsOn });
const IDLE: KnownPlugin = { role: "none" };

const JSX: KnownPlugin = {
  role: "jsx",
  actsOn: mentions(when.JSX_END),
  isNeededFor: (file, options) => when.hasLateJsxPragma(file, options) || when.hasSpaceEntity(file, options),
  options: [
    "runtime",
    "pragma",
    "pragmaFrag",
    "importSource",
    "throwIfNamespace",
    "pure",
    "useBuiltIns",
    "useSpread",
  ],
};

const POLYFILL_IMPORT = /["'](?:core-js|regenerator-runtime|@?babel[/-]polyfill)/;

/** By name, without the "transform-", "proposal-" or "plugin-" in front. */
const PLUGINS = new Map<string, KnownPlugin>([
  [
    "typescript",
    {
      role: "typescript",
      isNeededFor: (file, options) =>
        when.hasEnumFromVariable(file, options) || when.hasComputedBareField(file, options),
      options: [
        ...["isTSX", "jsxPragma", "jsxPragmaFrag", "onlyRemoveTypeImports", "optimizeConstEnums"],
        ...["allowDeclareFields", "allowNamespaces", "disallowAmbiguousJSXLike"],
      ],
    },
  ],
  ["react-jsx", JSX],
  ["react-jsx/development", JSX],
  ["react-pure-annotations", IDLE],
  ["react-display-name", babelFirst(mentions(/createClass\b(?<=\.\s*createClass)|createReactClass/))],
  [
    "react-refresh",
    {
      role: "refresh",
      signature: /createArgumentsForSignature/,
      options: ["skipEnvCheck", "refreshReg", "refreshSig", "emitFullSignatures"],
    },
  ],
  [
    "styled-components",
    {
      role: "styled",
      signature: /displayNameAndId/,
      actsOn: mentions(/["']styled-components/),
      isNeededFor: mentions(/\bcss\s*=\s*["'{]|require\s*\(\s*["']styled-components|styled-components\//),
      options: [
        ...["displayName", "fileName", "ssr", "minify", "pure", "namespace", "meaninglessFileNames"],
        ...["transpileTemplateLiterals", "cssProp"],
      ],
    },
  ],
  // oxc's and SWC's follow TypeScript's, which differ in what a field's decorator gets and what a class's name means.
  ["decorators", { role: "none", isNeededFor: when.hasDecorator }],
  [
    "runtime",
    {
      role: "runtime",
      isNeededFor: (file, { regenerator }) =>
        regenerator !== false && file.text.includes("regeneratorRuntime"),
      options: ["helpers", "regenerator", "useESModules", "absoluteRuntime", "version", "moduleName"],
    },
  ],
  // Without a pragma, Flow's syntax is an error to oxc, which also leaves the file to Babel.
  [
    "flow-strip-types",
    {
      role: "none",
      isNeededFor: (file) => /@(?:no)?flow\b/.test(file.text) || when.hasFieldWithoutValue(file, {}),
      options: ["requireDirective", "allowDeclareFields", "enums"],
    },
  ],

  ["explicit-resource-management", since(2026, /\busing\s+[\w$]+\s*(?:[=:]|of\b)/)],
  ["class-properties", classFeature(["setPublicClassFields"])],
  ["private-methods", classFeature([])],
  ["private-property-in-object", classFeature([])],
  ["class-static-block", since(YEAR_OF_CLASS_FIELDS, /\bstatic\s*[{/]/)],
  ["numeric-separator", since(2021, /\b\d[\w.]*_/)],
  ["logical-assignment-operators", since(2021, /\?\?=|\|\|=|&&=/)],
  ["nullish-coalescing-operator", since(2020, /\?\?/, ["noDocumentAll"])],
  ["optional-chaining", since(2020, /\?\./, ["noDocumentAll"])],
  ["optional-catch-binding", since(2019, /\bcatch\s*[{/]/)],
  ["async-generator-functions", since(2018, /\b(?:async|await)\b/)],
  ["object-rest-spread", since(2018, /\.\.\./)],
  ["async-to-generator", since(2017, /\basync\b/)],
  ["exponentiation-operator", since(2016, /(?<!\/)\*\*/)],

  lowers("template-literals", /`/, ["ignoreToPrimitiveHint", "mutableTemplateObject"]),
  lowers("arrow-functions", /=>/),
  lowers("classes", when.CLASS, [
    "setClassMethods",
    "constantSuper",
    "superIsCallableConstructor",
    "noClassCalls",
  ]),
  lowers("object-super", /\bsuper\b/),
  lowers("spread", /\.\.\./, ["iterableIsArray"]),
  lowers("block-scoping", /\b(?:let|const|class)\b/),
  lowers("typeof-symbol", /\btypeof\b/),
  lowers("new-target", /\bnew\s*\./),
  lowers("destructuring", undefined, ["iterableIsArray"]),
  lowers("parameters", undefined, ["ignoreFunctionLength"]),
  lowers("computed-properties", undefined, ["setComputedProperties"]),
  ...["regenerator", "function-name", "block-scoped-functions", "shorthand-properties"].map((name) =>
    lowers(name),
  ),
  ...["duplicate-keys", "member-expression-literals", "property-literals"].map((name) => lowers(name)),
  lowers("reserved-words"),

  // Each mends one browser's bug. Lowering the whole feature mends it too, as Babel does without `bugfixes`.
  ["async-arrows-in-class", since(2017, /\basync\b/)],
  ["edge-default-parameters", es5("parameters")],
  ["edge-function-name", es5("function-name")],
  ["safari-block-shadowing", es5("block-scoping", /\b(?:let|const)\b/)],
  ["safari-for-shadowing", es5("block-scoping", /\b(?:let|const)\b/)],
  ["tagged-template-caching", es5("template-literals", /`/)],
  [
    "bugfix-safari-id-destructuring-collision-in-function-expression",
    babelFirst(when.shadowsOwnNameInParameters),
  ],
  ["bugfix-safari-rest-destructuring-rhs-array", babelFirst(when.takesRestOfArrayLiteral)],
  ["bugfix-v8-spread-parameters-in-optional-chaining", since(2020, /\?\./)],
  ["bugfix-v8-static-class-fields-redefine-readonly", since(YEAR_OF_CLASS_FIELDS, /\bstatic\b/)],
  ["bugfix-firefox-class-in-computed-class-key", since(YEAR_OF_CLASS_FIELDS, when.CLASS)],
  ["bugfix-safari-class-field-initializer-scope", since(YEAR_OF_CLASS_FIELDS, when.CLASS)],

  // SWC would only turn such a literal into a call of RegExp, which an old browser refuses all the same.
  ["unicode-sets-regex", babelFirst(hasRegExpFlag("v"))],
  ["unicode-regex", babelFirst(hasRegExpFlag("u"))],
  ["dotall-regex", babelFirst(hasRegExpFlag("s"))],
  ["sticky-regex", babelFirst(hasRegExpFlag("y"))],
  ["unicode-property-regex", babelFirst(hasRegExpWith(/\\p\{/i))],
  ["named-capturing-groups-regex", babelFirst(hasRegExpWith(/\(\?<[^=!]/))],
  ["duplicate-named-capturing-groups-regex", babelFirst(hasRegExpWith(/\(\?<[^=!].*\|.*\(\?<[^=!]/))],
  ["regexp-modifiers", babelFirst(hasRegExpWith(/\(\?[ims-]+:/))],
  // SWC's loop needs `Symbol`, and Babel's also walks an array in a browser that has none.
  ["for-of", babelFirst(when.hasForOf)],
  ["literals", babelFirst(mentions(/\\u\{|\b0(?:b[01]|o[0-7])/i))],
  ["unicode-escapes", babelFirst(mentions(/\\u\{/))],
  ["json-strings", babelFirst(mentions(/[\u2028\u2029]/))],

  // The bundler itself takes `export * as name`.
  ["export-namespace-from", IDLE],
  // Their syntax is an error to oxc, which leaves the file to Babel.
  ...["export-default-from", "function-bind", "do-expressions", "throw-expressions", "pipeline-operator"].map(
    (name): [string, KnownPlugin] => [name, IDLE],
  ),
  ...["commonjs", "amd", "umd", "systemjs"].map((format): [string, KnownPlugin] => [
    `modules-${format}`,
    { role: "refused" },
  ]),

  ["preset-env/replace-babel-polyfill", babelFirst(mentions(POLYFILL_IMPORT))],
  ["preset-env/remove-regenerator", babelFirst(mentions(POLYFILL_IMPORT))],
  ["vue-cli-inject-polyfills", babelFirst((file, { entryFiles }) => [entryFiles].flat().includes(file.path))],
  ["babel-plugin-jsx", babel(when.hasJsx)],
  [
    "macros",
    babel((file, { isMacrosName }) => Boolean(isMacrosName) || /[./]macro(?:\.c?js)?["']/.test(file.text)),
  ],
  [
    "@emotion",
    babel((file, { importMap }) => Boolean(importMap) || /["']@emotion\/|\bcss\s*=/.test(file.text)),
  ],
  [
    "react-remove-prop-types",
    {
      ...babel(
        mentionsOneOf(({ additionalLibraries = [] }) =>
          ["propTypes", "prop-types", additionalLibraries].flat(),
        ),
      ),
      signature: /transform-react-remove-prop-types/,
    },
  ],
  ["remove-console", babel(mentions(/\bconsole\b/))],
  ["define", babel(mentionsOneOf(firstWordsOfKeys))],
]);

/** `{ "typeof window": …, "process.env.MODE": … }` gives "window" and "process". */
function firstWordsOfKeys(options: Options): string[] {
  return Object.keys(options).map((key) => /^(?:typeof )?([\w$]*)/.exec(key)![1]);
}

/** Any other bare name, such as "classes", belongs to somebody's own plugin. */
const WITHOUT_PREFIX =
  /^(?:bugfix-|preset-env\/|vue-cli-|(?:react-refresh|react-remove-prop-types|styled-components|babel-plugin-jsx|macros|@emotion)$)/;

export function findKnownPlugin(name: string, options: Options): KnownPlugin | undefined {
  if (name !== "inject-polyfills") {
    const key = name.replace(/^(?:transform|proposal|plugin)-/, "");
    return key !== name || WITHOUT_PREFIX.test(name) ? PLUGINS.get(key) : undefined;
  }
  // Every provider of polyfills has this name. These are the options that preset-env gives to its own.
  const isOfPresetEnv = "shippedProposals" in options || Object.keys(options).join() === "method,debug";
  if (!isOfPresetEnv) return undefined;
  return options.method === "usage-global" ? { role: "polyfills" } : babelFirst(mentions(POLYFILL_IMPORT));
}

export function nameBySignature(visitorCode: string): string | undefined {
  for (const [name, { signature }] of PLUGINS) if (signature?.test(visitorCode)) return name;
  return undefined;
}

/** To the plugins for class fields, preset-env gives a sentence that says which value it prefers. */
export function isLoose({ loose }: Options): boolean {
  return loose === true || String(loose).includes("prefer-true");
}
