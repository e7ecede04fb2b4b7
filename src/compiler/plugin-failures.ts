// Reports an exception in a plugin once, however many modules it has failed.
import { pluginFailed } from "../diagnostics/catalogue/plugins";
import { usersFrames } from "../diagnostics/stack-frames";
import { toError, type WebpackError } from "../diagnostics/WebpackError";
import { describeBlame, findBlame } from "../support/blame-taps";
import type { Compilation } from "./Compilation";

/** Folds the errors that one tap caused with the same exception into a single error. */
export function foldPluginFailures(compilation: Compilation, errors: WebpackError[]): WebpackError[] {
  if (!errors.some(findException)) return errors;
  const groups = new Map<unknown, WebpackError[]>();
  for (const [index, error] of errors.entries()) {
    const found = findException(error);
    const key = found ? `${found.blame.plugin}\n${found.blame.hook}\n${found.thrown.message}` : index;
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(error);
  }
  return [...groups.values()].map((group) =>
    findException(group[0]) ? describe(compilation, group) : group[0],
  );
}

/** An error that was worded for the user stays as it is. */
function findException(error: WebpackError): ReturnType<typeof findBlame> {
  const found = findBlame(error);
  return found?.thrown.hideStack ? undefined : found;
}

function describe({ requestShortener }: Compilation, group: WebpackError[]): WebpackError {
  const [first] = group;
  const { blame, thrown } = findException(first)!;
  const { module, loc, chunk, file } = first;
  const name = blame.subject ?? module?.nameForCondition?.() ?? undefined;
  const origin = describeBlame({ ...blame, subject: name && requestShortener.shorten(name) });
  const frames = usersFrames(thrown.stack!);
  const diagnostic = pluginFailed(`${thrown.name}: ${thrown.message}`, origin, frames, group.length - 1);
  return toError({ ...diagnostic, errorName: first.name }, { module, loc, chunk, file, error: thrown });
}
