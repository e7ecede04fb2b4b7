import type { Compilation } from "../../compiler/Compilation";
import { type LogEntry, type LogType, Logger, type LoggerName, resolveName } from "./Logger";

const TRACED_TYPES = new Set<LogType>(["error", "warn", "trace"]);

/** The error's heading, and the frames of `callerFrames`, the sink and the logger's two methods. */
const OWN_STACK_LINES = 5;

/** The logger behind `compilation.getLogger`. Its entries wait in `compilation.logging` for the stats. */
export function createCompilationLogger(compilation: Compilation, name: LoggerName): Logger {
  if (typeof name !== "function") resolveName(name);
  return new Logger(name, (origin, type, args) => {
    const trace = TRACED_TYPES.has(type) ? callerFrames() : undefined;
    const entry: LogEntry = { time: Date.now(), type, args, trace };
    if (compilation.hooks.log.call(origin, entry) !== undefined) return;
    const entries = compilation.logging.get(origin);
    if (entries) entries.push(entry);
    else compilation.logging.set(origin, [entry]);
  });
}

function callerFrames(): string[] {
  return (new Error().stack ?? "").split("\n").slice(OWN_STACK_LINES);
}
