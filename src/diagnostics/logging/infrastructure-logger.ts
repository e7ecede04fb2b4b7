import type { InfrastructureLogging } from "../../config/types";
import { toNamePredicates } from "../name-filter";
import { isShownAt, type LogType, Logger, type LoggerName, formatTimeEntry, resolveName } from "./Logger";
import { StreamConsole } from "./StreamConsole";

/** The value of `compiler.infrastructureLogger`. */
export type InfrastructureLogger = (name: string, type: LogType, args?: unknown[]) => void;

/** Declared as a method, so that a console whose methods take narrower types still fits. */
type Printer = { print(...args: unknown[]): void }["print"];
type ConsoleLike = Partial<Record<LogType | "logTime", Printer>>;

/** Makes the function that prints what is logged outside compilations, as `infrastructureLogging` asks. */
export function createInfrastructureLogger(options: InfrastructureLogging): InfrastructureLogger {
  const debugFilters = toNamePredicates(options.debug);
  let output: ConsoleLike | undefined = options.console;
  return (name, type, args = []) => {
    const level = debugFilters.some((matches) => matches(name)) ? "debug" : (options.level ?? "info");
    if (!isShownAt(level, type)) return;
    output ??= new StreamConsole(options);
    const expandsGroups = level === "verbose" || level === "debug";
    print(output, name, type === "groupCollapsed" && expandsGroups ? "group" : type, args);
  };
}

function print(output: ConsoleLike, name: string, type: LogType, args: unknown[]): void {
  const label = `[${name}]`;
  const labelled = typeof args[0] === "string" ? [`${label} ${args[0]}`, ...args.slice(1)] : [label, ...args];
  switch (type) {
    case "groupEnd":
    case "clear":
    case "trace":
      return output[type]?.();
    case "profile":
    case "profileEnd":
      return output[type]?.(...labelled);
    case "time":
      return (output.logTime ?? output.log)?.call(output, `${label} ${formatTimeEntry(args)}`);
    case "status":
      if (output.status) output.status(label, ...args);
      else if (args.length > 0) output.info?.(...labelled);
      return;
    default:
      return (output[type] ?? output.log)?.apply(output, labelled);
  }
}

interface LoggingCompiler {
  hooks: { infrastructureLog: { call(name: string, type: LogType, args: unknown[] | undefined): unknown } };
  infrastructureLogger?: InfrastructureLogger;
}

/** The logger behind `compiler.getInfrastructureLogger`. A tap of `infrastructureLog` can swallow a message. */
export function createCompilerLogger(compiler: LoggingCompiler, name: LoggerName): Logger {
  if (typeof name !== "function") resolveName(name);
  return new Logger(name, (origin, type, args) => {
    if (compiler.hooks.infrastructureLog.call(origin, type, args) !== undefined) return;
    compiler.infrastructureLogger?.(origin, type, args);
  });
}
