import { RuntimeGlobals } from "../../../render/RuntimeGlobals";

/** A string, which is skipped, or a global where generated code calls it. */
const STRING_OR_GLOBAL =
  /"(?:[^"\\]|\\.)*"|(?<![\w$.])(Promise(?=\.(?:resolve|all)\()|Object(?=\(|\.assign\()|(?<=new )(?:Error|URL)(?=\())/g;

/**
 * For a module that declares a `Promise` of its own, say: gives a function that rewrites generated code, so that
 * `Promise.resolve()` there takes the class from the global object.
 */
export function reachHiddenGlobals(
  hidden: readonly string[],
  requirements: Set<string>,
): (code: string) => string {
  return (code) =>
    code.replace(STRING_OR_GLOBAL, (match, name: string | undefined) => {
      if (name === undefined || !hidden.includes(name)) return match;
      requirements.add(RuntimeGlobals.global);
      return `${RuntimeGlobals.global}.${name}`;
    });
}
