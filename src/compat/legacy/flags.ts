/** Flags of webpack 1 to 4, rewritten as today's before the command line is read. */
import path from "node:path";

/** What an old switch stands for. */
const SWITCHES = new Map([
  ["--colors", ["--color"]],
  ["--no-colors", ["--no-color"]],
  ["-p", ["--mode=production"]],
  ["--optimize-minimize", ["--optimization-minimize"]],
  ["--display-error-details", ["--stats-error-details=true"]],
  ["--display-modules", ["--stats-modules"]],
  ["--display-reasons", ["--stats-reasons"]],
  ["--display-chunks", ["--stats-chunks"]],
  ["--display-optimization-bailout", ["--stats-optimization-bailout"]],
  ["--hide-modules", ["--no-stats-modules"]],
  ["--watch-stdin", ["--watch-options-stdin"]],
  ["--hot-only", ["--hot=only"]],
  ["--inline", []],
  ["--debug", []],
]);

/** Old names of flags that take a value. */
const RENAMED = new Map([
  ["--display", "--stats"],
  ["--content-base", "--static"],
  ["--watch-poll", "--watch-options-poll"],
  ["--watch-aggregate-timeout", "--watch-options-aggregate-timeout"],
  ["--output-jsonp-function", "--output-chunk-loading-global"],
]);

export function modernizeFlags(words: string[]): { words: string[]; translations: [string, string][] } {
  const modern: string[] = [];
  const translations: [string, string][] = [];
  const rest = [...words];
  for (let word; (word = rest.shift()) !== undefined;) {
    const replacement = translate(word, rest);
    modern.push(...(replacement ?? [word]));
    if (replacement) translations.push([word, replacement.join(" ") || "remove it"]);
  }
  return { words: modern, translations };
}

function translate(word: string, rest: string[]): string[] | undefined {
  const [, name, inlineValue] = /^([^=]*)(?:=(.*))?$/s.exec(word)!;
  const hasNextValue = rest.length > 0 && !rest[0].startsWith("-");
  const takeValue = () => inlineValue ?? (hasNextValue ? rest.shift() : undefined);
  const withValue = (flag: string, value = takeValue()) => (value === undefined ? flag : `${flag}=${value}`);
  if (SWITCHES.has(word)) return SWITCHES.get(word);
  if (RENAMED.has(name)) return [withValue(RENAMED.get(name)!)];
  if (name.startsWith("--env.")) return [withValue(`--env=${name.slice("--env.".length)}`)];
  // Today -d is short for --devtool, and has a value.
  if (word === "-d" && !hasNextValue) return ["--mode=development"];
  if (name === "--output") {
    const file = takeValue() ?? "";
    return [`--output-path=${path.dirname(file)}`, `--output-filename=${path.basename(file)}`];
  }
  if (name === "--module-bind") return bindModule(takeValue() ?? "");
  return undefined;
}

/** `css=style!css`, or `json` for `json=json-loader`. */
function bindModule(binding: string): string[] {
  const [, extension, loader = `${extension}-loader`] = /^([^=]*)(?:=(.*))?$/s.exec(binding)!;
  return [`--module-rules-test=/\\.${extension}$/`, `--module-rules-loader=${loader}`];
}
