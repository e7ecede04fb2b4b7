import type { Foreign } from "../../support/foreign";

export const LogType = Object.freeze({
  error: "error",
  warn: "warn",
  info: "info",
  log: "log",
  debug: "debug",
  trace: "trace",
  group: "group",
  groupCollapsed: "groupCollapsed",
  groupEnd: "groupEnd",
  profile: "profile",
  profileEnd: "profileEnd",
  time: "time",
  clear: "clear",
  status: "status",
});
export type LogType = keyof typeof LogType;

export interface LogEntry {
  type: LogType;
  /** For `time`: the label, whole seconds and nanoseconds. */
  args?: Foreign[];
  time: number;
  trace?: string[];
}

/** A function stands for a name that is costly to compute, since most loggers never log. */
export type LoggerName = string | (() => string | undefined);

type LogSink = (name: string, type: LogType, args?: unknown[]) => void;

/** What `getLogger` and `getInfrastructureLogger` return: a console whose messages go to a sink. */
export class Logger {
  private startTimes?: Map<string, bigint>;
  private totalTimes?: Map<string, bigint>;

  constructor(
    private name: LoggerName,
    private readonly sink: LogSink,
  ) {}

  error(...args: unknown[]): void {
    this.write("error", args);
  }

  warn(...args: unknown[]): void {
    this.write("warn", args);
  }

  info(...args: unknown[]): void {
    this.write("info", args);
  }

  log(...args: unknown[]): void {
    this.write("log", args);
  }

  debug(...args: unknown[]): void {
    this.write("debug", args);
  }

  assert(condition: unknown, ...args: unknown[]): void {
    if (!condition) this.write("error", args);
  }

  trace(): void {
    this.write("trace", ["Trace"]);
  }

  clear(): void {
    this.write("clear");
  }

  status(...args: unknown[]): void {
    this.write("status", args);
  }

  group(...args: unknown[]): void {
    this.write("group", args);
  }

  groupCollapsed(...args: unknown[]): void {
    this.write("groupCollapsed", args);
  }

  groupEnd(): void {
    this.write("groupEnd");
  }

  profile(label?: string): void {
    this.write("profile", [label]);
  }

  profileEnd(label?: string): void {
    this.write("profileEnd", [label]);
  }

  time(label: string): void {
    (this.startTimes ??= new Map()).set(label, process.hrtime.bigint());
  }

  timeLog(label: string): void {
    this.writeTime(label, this.elapsed(label));
  }

  timeEnd(label: string): void {
    this.timeLog(label);
    this.startTimes?.delete(label);
  }

  /** Stops the timer and adds its time to a total, which `timeAggregateEnd` logs. */
  timeAggregate(label: string): void {
    const totals = (this.totalTimes ??= new Map());
    totals.set(label, (totals.get(label) ?? 0n) + this.elapsed(label));
    this.startTimes?.delete(label);
  }

  timeAggregateEnd(label: string): void {
    const total = this.totalTimes?.get(label);
    if (total === undefined) return;
    this.totalTimes?.delete(label);
    this.writeTime(label, total);
  }

  getChildLogger(childName: LoggerName): Logger {
    return new Logger(() => `${resolveName(this.name)}/${resolveName(childName)}`, this.sink);
  }

  private elapsed(label: string): bigint {
    const start = this.startTimes?.get(label);
    if (start === undefined) throw new Error(`No timer "${label}" is running: call logger.time() first.`);
    return process.hrtime.bigint() - start;
  }

  private writeTime(label: string, nanoseconds: bigint): void {
    const second = 1_000_000_000n;
    this.write("time", [label, Number(nanoseconds / second), Number(nanoseconds % second)]);
  }

  private write(type: LogType, args?: unknown[]): void {
    this.name = resolveName(this.name);
    this.sink(this.name, type, args);
  }
}

export function resolveName(name: LoggerName): string {
  const text = typeof name === "function" ? name() : name;
  if (!text) throw new TypeError("A logger needs a name.");
  return text;
}

/** Spells the arguments of a `time` entry. */
export function formatTimeEntry(args: unknown[]): string {
  const [label, seconds, nanoseconds] = args as [string, number, number];
  return `${label}: ${seconds * 1000 + nanoseconds / 1e6} ms`;
}

const LEVELS = ["none", "error", "warn", "info", "log", "verbose", "debug"] as const;
export type LogLevel = (typeof LEVELS)[number];

const LEVEL_THAT_SHOWS: Record<LogType, LogLevel> = {
  error: "error",
  warn: "warn",
  info: "info",
  status: "info",
  log: "log",
  clear: "log",
  group: "log",
  groupCollapsed: "log",
  groupEnd: "log",
  time: "verbose",
  profile: "verbose",
  profileEnd: "verbose",
  debug: "debug",
  trace: "debug",
};

export function isShownAt(level: LogLevel, type: LogType): boolean {
  return LEVELS.indexOf(level) >= LEVELS.indexOf(LEVEL_THAT_SHOWS[type]);
}
