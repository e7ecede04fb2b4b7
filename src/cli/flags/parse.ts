/** Reads a command line. It is not left to yargs, which takes longer to load than a small build takes. */
import { invalidFlagValue, unknownFlag } from "../../diagnostics/catalogue/cli";
import { findNearName } from "../../diagnostics/near-name";
import { toError } from "../../diagnostics/WebpackError";
import { describeExpected, readValue, targetFor } from "./assign";
import { type Flag, type Flags, findConfigFlag, getArguments } from "./describe";

/** What the flags of own.ts hold once they are read. Those of a single command, such as `serve`, are `unknown`. */
export interface OwnFlagValues {
  [name: string]: unknown;
  color?: boolean;
  config?: string[];
  "config-name"?: string[];
  "config-node-env"?: string;
  "define-process-env-node-env"?: string;
  env?: string[];
  extends?: string[];
  "fail-on-warnings"?: boolean;
  json?: boolean | string;
  native?: boolean;
  "node-env"?: string;
  progress?: boolean | string;
  report?: string;
}

export interface CommandLine {
  positionals: string[];
  /** The command's own flags, by name. A flag that may be repeated has a list. */
  flags: OwnFlagValues;
  /** The flags that set options of the configuration. */
  options: { entry?: string[]; [name: string]: unknown };
  /** Flags of webpack 1 to 4, as `[old, modern]`. */
  translations: [string, string][];
}

export interface Grammar {
  flags: Flags;
  shortFlags: Record<string, string>;
  acceptsOptions: boolean;
}

const isFlag = (word: string) => /^--?[a-zA-Z]/.test(word);

export function parseCommandLine(words: string[], grammar: Grammar): CommandLine {
  const line: CommandLine = { positionals: [], flags: {}, options: {}, translations: [] };
  const rest = [...words];
  for (let word; (word = rest.shift()) !== undefined;) {
    if (word === "--") line.positionals.push(...rest.splice(0));
    else if (isFlag(word)) readFlag(word, rest, grammar, line);
    else line.positionals.push(word);
  }
  return line;
}

function readFlag(word: string, rest: string[], grammar: Grammar, line: CommandLine): void {
  const [, dashes, written, inlineValue] = /^(--?)([^=]+)(?:=(.*))?$/s.exec(word)!;
  const lookUp = (name: string) =>
    Object.hasOwn(grammar.flags, name) ? grammar.flags[name] : grammar.acceptsOptions && findConfigFlag(name);
  const longName = dashes === "-" ? (grammar.shortFlags[written] ?? "") : written;
  const isNegated = longName.startsWith("no-") && !lookUp(longName);
  const name = isNegated ? longName.slice("no-".length) : longName;
  const flag = lookUp(name);
  if (!flag) {
    const known = Object.keys({ ...grammar.flags, ...(grammar.acceptsOptions && getArguments()) });
    const nearName = known.includes(written) ? written : findNearName(name, known);
    throw toError(unknownFlag(dashes + written, nearName && `--${isNegated ? "no-" : ""}${nearName}`));
  }

  const given = isNegated ? false : inlineValue;
  const values = given === undefined ? takeValues(flag, rest) : [given];
  const isOwn = Object.hasOwn(grammar.flags, name);
  const target = isOwn ? line.flags : line.options;
  const typed = values.map((value) => toPlainValue(name, flag, value));
  const isList = flag.multiple && typeof typed[0] !== "boolean";
  target[name] = isList ? [...(Array.isArray(target[name]) ? target[name] : []), ...typed] : typed.at(-1);
}

/** A flag takes the words after it unless it is only a switch. With none, it stands for `true`. */
function takeValues(flag: Flag, rest: string[]): unknown[] {
  const hasValue = () => rest.length > 0 && !isFlag(rest[0]) && rest[0] !== "--";
  if (flag.simpleType === "boolean") return [rest[0] === "true" || rest[0] === "false" ? rest.shift() : true];
  const values: unknown[] = [];
  while (hasValue() && (flag.multiple || values.length === 0)) values.push(rest.shift());
  return values.length > 0 ? values : [true];
}

/** Switches and numbers get their type now, because a configuration's function sees them in `argv`. */
function toPlainValue(name: string, flag: Flag, value: unknown): unknown {
  const target = targetFor(flag, value);
  if (!target) {
    throw toError(invalidFlagValue(name, describeExpected(flag), value === true ? undefined : value));
  }
  const reading = readValue(target, value);
  return typeof reading === "boolean" || typeof reading === "number" ? reading : value;
}
