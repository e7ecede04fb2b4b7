import { invalidEnvironmentSetting } from "../diagnostics/catalogue/config";
import { toError } from "../diagnostics/WebpackError";
import type { Configuration, OwnSettings } from "./types";

const SWITCH = { true: true, false: false, 1: true, 0: false };

/** The environment wins over the configuration, so that one configuration can also serve webpack. */
export function resolveOwnSettings(config: Configuration): OwnSettings {
  const { parser = "auto", threads = true, diskCache = config.cache !== false } = config.mypack ?? {};
  const threadCount = /^\d+$/.test(process.env.MYPACK_THREADS ?? "")
    ? Number(process.env.MYPACK_THREADS)
    : undefined;
  return {
    parser: readChoice("MYPACK_PARSER", { auto: "auto", oxc: "oxc", babel: "babel" } as const) ?? parser,
    threads: threadCount ?? readChoice("MYPACK_THREADS", SWITCH) ?? threads,
    diskCache: readChoice("MYPACK_DISK_CACHE", SWITCH) ?? diskCache,
    native: readChoice("MYPACK_NATIVE", SWITCH) ?? config.mypack?.native ?? false,
    lazyExports: readChoice("MYPACK_LAZY_EXPORTS", SWITCH) ?? config.mypack?.lazyExports ?? true,
  };
}

function readChoice<Value>(variable: string, choices: Record<string, Value>): Value | undefined {
  const text = process.env[variable];
  if (!text) return undefined;
  if (Object.hasOwn(choices, text)) return choices[text];
  throw toError(invalidEnvironmentSetting(variable, text, `one of ${Object.keys(choices).join(", ")}`));
}
