import { indent } from "../../diagnostics/format";
import { isInternalFrame } from "../../diagnostics/stack-frames";
import type { StatsError, StatsModuleTraceItem } from "../types";
import { type Layout, type PrinterContext, printMember } from "./layout";

const TRACE_LINES = 4;

function withoutInternalFrames(text: string): string {
  const lines = text.split("\n").filter((line) => !isInternalFrame(line));
  return lines.join("\n").trimEnd();
}

function limitLines(text: string, { space = Infinity }: PrinterContext): string {
  const lines = text.split("\n");
  const limit = Math.max(1, space);
  return lines.length > limit
    ? `${lines.slice(0, limit).join("\n")}\n+ ${lines.length - limit} hidden lines`
    : text;
}

function formatPosition({ file, line, column, isAfterLoaders }: NonNullable<StatsError["position"]>): string {
  return `${file}:${line}${column ? `:${column}` : ""}${isAfterLoaders ? " (after loaders)" : ""}`;
}

const withoutLoaders = (name: string) => name.slice(name.lastIndexOf("!") + 1);

function describePlace({ position, moduleName, loc, file, chunkName }: StatsError): string {
  if (position) return formatPosition(position);
  const place = moduleName ? withoutLoaders(moduleName) : file;
  return [chunkName && `chunk ${chunkName}`, place, loc].filter(Boolean).join(" ");
}

function describeTrace(trace: StatsModuleTraceItem[]): string {
  const steps = trace.map((step) =>
    step.position ? formatPosition(step.position) : withoutLoaders(step.originName),
  );
  const lines = [...new Set(steps)].map((step) => `imported by ${step}`);
  if (lines.length > TRACE_LINES + 1) {
    const skipped = lines.length - TRACE_LINES;
    lines.splice(TRACE_LINES - 1, skipped, `… ${skipped} more`);
  }
  return lines.join("\n");
}

function paintFrame(frame: string, { dim, paint }: PrinterContext): string {
  return frame.replace(/^([> ])( *\d* \|)(.*)$/gm, (_row, mark: string, gutter: string, code: string) => {
    const holdsCarets = !/\d/.test(gutter);
    return `${mark === ">" ? paint(mark) : mark}${dim(gutter)}${holdsCarets ? paint(code) : code}`;
  });
}

/** The context gives the heading (`label`), its colour (`paint`), and how many lines a message may take (`space`). */
export const problemLayout: Layout<StatsError> = {
  separator: "\n",
  elements: {
    "heading!": (problem, { label, paint, bold, dim }) => {
      const place = describePlace(problem);
      return `${bold(paint(label))}${place && ` in ${bold(place)}`}${problem.code ? ` ${dim(`[${problem.code}]`)}` : ""}`;
    },
    message: ({ message, fix }, context) => {
      const cause = fix && message.endsWith(fix) ? message.slice(0, -fix.length) : message;
      return indent(limitLines(withoutInternalFrames(cause), context));
    },
    frame: ({ frame }, context) => `\n${indent(paintFrame(frame!, context))}`,
    fix: ({ fix, frame }, { cyan }) => `${frame ? "\n" : ""}${indent(`${cyan("Fix:")} ${fix}`)}`,
    details: ({ details, code }, context) => {
      // The cause and the fix of our own diagnostics say all that is needed.
      if (context.options.errorDetails === "auto" && code) return undefined;
      return indent(limitLines(withoutInternalFrames(details!), context));
    },
    stack: ({ stack = "" }) => indent(stack.replace(/^[^]*?(?=^\s+at )/m, "")),
    cause: ({ cause }, context) =>
      indent(context.printer.print(`${context.type}.error`, cause, { ...context, label: "Caused by" }) ?? ""),
    errors: ({ errors }, context) => indent(printMember(errors, context)),
    moduleTrace: ({ moduleTrace }, { dim }) =>
      moduleTrace!.length > 0 && dim(indent(describeTrace(moduleTrace!))),
  },
};
