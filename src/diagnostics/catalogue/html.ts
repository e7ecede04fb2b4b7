import { defineDiagnostic } from "../define";

export const invalidSrcset = defineDiagnostic({
  code: "invalid-srcset",
  meaning:
    "A srcset attribute has no image, or has a descriptor that browsers reject. Its images are not bundled.",
  describe: (value: string) => ({
    cause: `This srcset is not valid: "${value}".`,
    fix: 'Write a list of images, each with a width or a density: "small.png 480w, large.png 960w".',
  }),
});

export const htmlParseError = defineDiagnostic({
  code: "html-parse-error",
  meaning: "With the parser option parseErrors, a page has what the HTML standard calls a parse error.",
  describe: (code: string) => ({
    cause: `HTML parse error: ${code}.`,
    fix: "The HTML standard explains each of these under https://html.spec.whatwg.org/#parse-errors.",
  }),
});

export const htmlTemplateProblem = defineDiagnostic({
  code: "html-template",
  meaning: "The function in module.parser.html.template reported a problem, or did not return a string.",
  describe: (message: string) => ({ cause: `From the parser option template: ${message}` }),
});

export const pageFilenameConflict = defineDiagnostic({
  code: "page-filename-conflict",
  meaning: "Two HTML pages have the same file name in the output. Only the first is written.",
  describe: (file: string, first: string, second: string) => ({
    cause: `Conflict: the pages ${first} and ${second} would both be written to ${file}.`,
    fix: "Put [name] into output.htmlFilename, or rename one of them.",
  }),
});

export const scriptLoadingOfModules = defineDiagnostic({
  code: "script-loading-of-modules",
  meaning: "Browsers always defer ES modules, so output.html.scriptLoading has no effect with output.module.",
  describe: (value: string) => ({
    cause: `output.html.scriptLoading: "${value}" is ignored, because ES modules are always deferred.`,
    fix: "Remove the option.",
  }),
});

export const integrityWithoutCors = defineDiagnostic({
  code: "integrity-without-cors",
  meaning: "A browser can check the integrity of a file from another origin only if it fetches it with CORS.",
  describe: () => ({
    cause:
      "output.html.integrity is set but output.crossOriginLoading is not, so files from another origin will not load.",
    fix: 'Set output.crossOriginLoading: "anonymous".',
  }),
});

export const unknownIntegrityAlgorithm = defineDiagnostic({
  code: "unknown-integrity-algorithm",
  meaning: "output.html.integrity names a hash algorithm that Node does not have.",
  describe: (algorithm: string) => ({
    cause: `output.html.integrity: unsupported hash algorithm "${algorithm}".`,
    fix: 'Browsers know "sha256", "sha384" and "sha512".',
  }),
});
