/** Turns what loaders and parsers throw into errors that name the file, the place and the cause. */
import {
  loaderFailed,
  loaderReportedError,
  loaderReportedWarning,
  moduleUnreadable,
  noRuleForFile,
  parserFailed,
  unmarkedUtf16,
} from "../diagnostics/catalogue/make";
import { isUnmarkedUtf16 } from "../support/decode-text";
import type { RealLocation } from "../diagnostics/location";
import { WebpackError, toError } from "../diagnostics/WebpackError";
import type { OpenRecord } from "../support/foreign";
import type { Build } from "./build-normal-module";

const SCRIPT_FILE = /(?:\.[cm]?js|[\\/][^.\\/]*|^)$/i;

/** A failure before parsing that no loader is to blame for. */
export function toBuildError({ module }: Build, thrown: unknown): WebpackError {
  if (thrown instanceof WebpackError && thrown.diagnostic) return Object.assign(thrown, { module });
  return toError(moduleUnreadable(messageOf(thrown)), { module, error: asError(thrown) });
}

export function toLoaderError(
  build: Build,
  kind: "failure" | "error" | "warning",
  loader: string,
  thrown: unknown,
) {
  const describe = { failure: loaderFailed, error: loaderReportedError, warning: loaderReportedWarning }[
    kind
  ];
  const error = asError(thrown);
  const name = build.compilation.requestShortener.shorten(loader);
  const cause = kind === "failure" && error.name !== "Error" && !isTerse(error) ? `${error.name}: ` : "";
  return toError(describe(name, cause + messageOf(thrown)), {
    module: build.module,
    error,
    loc: locationOf(error),
    details: isTerse(error) ? undefined : loaderFrames(error),
  });
}

export function toParseError({ module }: Build, thrown: unknown): WebpackError {
  const error = asError(thrown) as WebpackError;
  const file = module.nameForCondition();
  const loc = error instanceof WebpackError ? error.loc : locationOf(error);
  if (isUnmarkedUtf16(String(module._source?.source()))) {
    module.clearWarningsAndErrors();
    return toError(unmarkedUtf16(), { module, error });
  }
  if (module.type.startsWith("javascript/") && module.loaders.length === 0 && !SCRIPT_FILE.test(file)) {
    const isBinary = String(module._source?.source()).includes("\0");
    // A binary file gets neither the advice about encodings nor a code frame.
    if (isBinary) module.clearWarningsAndErrors();
    const problem = isBinary ? "The file is not text." : (error.diagnostic?.cause ?? error.message);
    const extension = /\.[^.\\/]+$/.exec(file)?.[0] ?? "";
    return toError(noRuleForFile(problem, extension), { module, error, loc: isBinary ? undefined : loc });
  }
  if (error.diagnostic) return Object.assign(error, { module });
  return toError(parserFailed(error.message), { module, error, loc, details: error.stack });
}

function asError(thrown: unknown): Error {
  return typeof (thrown as Error)?.message === "string" ? (thrown as Error) : new Error(String(thrown));
}

function messageOf(thrown: unknown): string {
  return asError(thrown).message;
}

function isTerse(error: Error): boolean {
  return Boolean((error as WebpackError).hideStack) || typeof error.stack !== "string";
}

/** The frames of the loader's own code: those of mypack and of loader-runner say nothing to its user. */
function loaderFrames({ stack = "" }: Error): string | undefined {
  const frames = stack.split("\n").filter((line) => /^\s+at /.test(line));
  const end = frames.findIndex((frame) => /LOADER_EXECUTION|loader-runner/.test(frame));
  const ownFolder = __dirname.replace(/make$/, "");
  const own = frames.slice(0, end < 0 ? undefined : end);
  return (
    own.filter((frame) => !frame.includes(ownFolder) && !frame.includes("node:")).join("\n") || undefined
  );
}

/** Parsers built on acorn or Babel give `loc`; a message that draws its own frame needs no second one. */
function locationOf(error: OpenRecord): RealLocation | undefined {
  if (/\d+ \|/.test(error.message)) return undefined;
  const { line, column } = error.loc?.start ?? error.loc ?? {};
  return typeof line === "number" ? { start: { line, column } } : undefined;
}
