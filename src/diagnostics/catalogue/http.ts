import { defineDiagnostic } from "../define";

export const uriNotAllowed = defineDiagnostic({
  code: "uri-not-allowed",
  meaning: "A request, or a redirect of one, names an address that `experiments.buildHttp` does not allow.",
  describe: (url: string) => ({
    cause: `${url} is not among the allowed addresses.`,
    fix: "If you trust it, add it to experiments.buildHttp.allowedUris.",
  }),
});

export const downloadFailed = defineDiagnostic({
  code: "download-failed",
  meaning: "A remote module cannot be downloaded.",
  describe: (url: string, reason: string) => ({ cause: `${url} cannot be downloaded: ${reason}.` }),
});

export const lockfileIsFrozen = defineDiagnostic({
  code: "lockfile-is-frozen",
  meaning:
    "A remote module needs a change to webpack.lock or its copies, which are frozen, as in production.",
  describe: (url: string, state: string) => ({
    cause: `${url} ${state}, and the lockfile is frozen.`,
    fix: "Build once with experiments.buildHttp.frozen off, and commit the lockfile and its data folder.",
  }),
});

export const integrityMismatch = defineDiagnostic({
  code: "integrity-mismatch",
  meaning: "The content of a remote module is not what webpack.lock pins.",
  describe: (url: string, found: string) => ({
    cause: `${found} is not the content that the lockfile pins for ${url}.`,
    fix: "To take what the server has now, build once with experiments.buildHttp.upgrade on and frozen off.",
  }),
});

export const unreadableLockfile = defineDiagnostic({
  code: "unreadable-lockfile",
  meaning: "webpack.lock is damaged, or of an unknown version.",
  describe: (path: string, reason: string) => ({
    cause: `${path} cannot be read: ${reason}.`,
    fix: "Restore it from version control, or delete it to pin everything anew.",
  }),
});
