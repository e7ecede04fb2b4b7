import { formatDuration } from "../../diagnostics/format";
import type { Logger } from "../../diagnostics/logging/Logger";

export type ProgressHandler = (percentage: number, message: string, ...details: string[]) => void;

export interface DisplayOptions {
  progressBar?: boolean | "auto" | { name?: string; color?: string; width?: number };
  estimatedTime?: boolean;
  /** Milliseconds for which a build runs before anything is shown. */
  delay?: number;
}

const MILLISECONDS_BETWEEN_UPDATES = 100;
const MILLISECONDS_BETWEEN_REMINDERS = 250;

/** Shows progress as the logger's status. With `profile`, it also logs how long each step took. */
export function createDefaultHandler(
  profile: boolean | null | undefined,
  logger: Logger,
  { progressBar, estimatedTime, delay = 0 }: DisplayOptions = {},
): ProgressHandler {
  let buildStart: number | undefined;
  let step = { name: "", start: 0 };
  let lastShown = { phase: "", time: -Infinity };
  let reminder: NodeJS.Timeout | undefined;
  let latest: Parameters<ProgressHandler>;
  const handler: ProgressHandler = (percentage, message, ...details) => {
    const now = performance.now();
    buildStart ??= now;
    const elapsed = now - buildStart;
    const stepName = message === "building" ? message : [message, details[0]].filter(Boolean).join(" > ");
    if (stepName !== step.name) {
      if (profile && step.name) logger.info(`${formatDuration(now - step.start)} ${step.name}`);
      step = { name: stepName, start: now };
    }
    if (percentage === 1 || (!message && details.length === 0)) {
      if (percentage === 1) buildStart = undefined;
      clearInterval(reminder);
      reminder = undefined;
      return logger.status();
    }
    if (delay > 0) {
      // A timer redraws the line, because no progress is reported while one slow loader or plugin runs.
      latest = [percentage, message, ...details];
      reminder ??= setInterval(() => handler(...latest), MILLISECONDS_BETWEEN_REMINDERS).unref();
    }
    const isTooSoon = stepName === lastShown.phase && now - lastShown.time < MILLISECONDS_BETWEEN_UPDATES;
    if (elapsed < delay || (isTooSoon && message === "building")) return;
    lastShown = { phase: stepName, time: now };
    const remaining =
      estimatedTime && percentage > 0.1 && `(${formatDuration(elapsed / percentage - elapsed)} left)`;
    logger.status(
      drawBar(percentage, progressBar),
      `${Math.floor(percentage * 100)}%`,
      delay > 0 && `${Math.floor(elapsed / 1000)} s`,
      remaining,
      message,
      ...details,
    );
  };
  return handler;
}

function drawBar(percentage: number, progressBar: DisplayOptions["progressBar"]): string {
  if (!progressBar || (progressBar === "auto" && !process.stderr.isTTY)) return "";
  const { name = "", width = 20 } = typeof progressBar === "object" ? progressBar : {};
  const filled = Math.round(percentage * width);
  return `${name} ${"━".repeat(filled)}${"─".repeat(width - filled)}`.trimStart();
}
