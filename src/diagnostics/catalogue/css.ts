import { defineDiagnostic } from "../define";

export const invalidCss = defineDiagnostic({
  code: "invalid-css",
  errorName: "ModuleParseError",
  meaning:
    "A stylesheet has a syntax error. Browsers skip the faulty part, so most are reported only with the parser option parseErrors.",
  describe: (reason: string) => ({
    cause: `This is not valid CSS: ${reason}.`,
    fix: 'Mend the stylesheet. For Sass or Less, add a rule with its loader and type: "css/auto".',
  }),
});

export const lateCssImport = defineDiagnostic({
  code: "late-css-import",
  meaning: "An @import stands after other rules, where browsers ignore it. It is not bundled.",
  describe: () => ({
    cause: "This @import follows other rules, so it has no effect.",
    fix: "Move it to the top of the file.",
  }),
});

export const invalidCssImport = defineDiagnostic({
  code: "invalid-css-import",
  meaning: "An @import has no URL, or has a block. It is not bundled.",
  describe: () => ({ cause: "This @import names no stylesheet.", fix: 'Write it as @import "./file.css";' }),
});

export const impureSelector = defineDiagnostic({
  code: "impure-selector",
  meaning: "With the parser option pure, each selector of a CSS module must hold a local class or id.",
  describe: () => ({
    cause: "This selector is not pure: it holds no local class or id, so it styles the whole page.",
    fix: "Add a local class, or put /* cssmodules-pure-ignore */ before the rule.",
  }),
});

export const misplacedComposes = defineDiagnostic({
  code: "misplaced-composes",
  meaning: "composes adds to the exported value of a class, so its rule must select exactly that class.",
  describe: () => ({
    cause: "composes is allowed only in a rule whose selector is a single local class.",
    fix: "Move it into a rule of its own, such as .button { composes: base; }",
  }),
});

export const missingCssName = defineDiagnostic({
  code: "missing-css-name",
  meaning: "composes, @value or :import names something that the other CSS module does not have.",
  describe: (name: string, request: string | undefined, nearName: string | undefined) => ({
    cause: `"${name}" is not defined in ${request ?? "this file"}.`,
    fix: nearName ? `Did you mean "${nearName}"?` : "Define it there, or remove the reference.",
  }),
});

export const unusableTarget = defineDiagnostic({
  code: "unusable-css-target",
  meaning:
    "A rule has turned the target of an @import, a url() or an HTML attribute into a script, which cannot be used there.",
  describe: (request: string, found: string, wanted: string) => ({
    cause: `A stylesheet or a page cannot use ${request}, which is a module of type "${found}".`,
    fix: `Give its rule type: "${wanted}".`,
  }),
});

export const conflictingCssOrder = defineDiagnostic({
  code: "conflicting-css-order",
  meaning:
    "Stylesheets that share an output file are imported in different orders, so some page gets them in an order that it did not ask for.",
  describe: (first: string, second: string) => ({
    cause: `Conflicting order between ${first} and ${second}: each is imported before the other somewhere.`,
    fix: "Import them in the same order everywhere. If their order does not matter, use ignoreWarnings.",
  }),
});

export const cssNotMinified = defineDiagnostic({
  code: "css-not-minified",
  meaning:
    "A stylesheet has an unclosed string, comment or bracket, or is not UTF-8. The file is written unminified, with nothing lost.",
  describe: (reason: string, frame: string | undefined) => ({
    cause: `This stylesheet is left unminified: ${reason}${frame ? `\n\n${frame}\n` : ""}`,
    fix: "Mend the stylesheet, or set optimization.minimizeOptions.css to false.",
  }),
});

export const invalidMarkupComment = defineDiagnostic({
  code: "invalid-markup-comment",
  errorName: "UnsupportedFeatureWarning",
  meaning:
    "A magic comment in CSS or HTML gives an option a value of the wrong kind. That option is ignored.",
  describe: () => ({
    cause: "A magic comment here has a value of the wrong kind, and is ignored.",
    fix:
      "webpackIgnore, webpackPreload and webpackPrefetch take true or false. webpackFetchPriority takes " +
      '"low", "high" or "auto". The others take a string in quotes.',
  }),
});
