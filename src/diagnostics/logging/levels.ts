import type { LogType } from "./Logger";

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
