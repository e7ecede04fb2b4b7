import { format } from "node:util";
import type { InfrastructureLogging } from "../../config/types";
import { type ColorName, type Palette, createPalette } from "../colors";

const ERASE_LINE = "\r\x1b[2K";

/** A console on a stream, with a status line that stays below the messages and is rewritten in place. */
export class StreamConsole {
  private readonly stream: NonNullable<InfrastructureLogging["stream"]>;
  private readonly palette: Palette;
  private readonly appendOnly: boolean;
  private indent = "";
  private collapsedDepth = 0;
  private statusLine = "";
  private givesWay = false;

  constructor({ stream = process.stderr, colors, appendOnly }: InfrastructureLogging) {
    this.stream = stream;
    this.palette = createPalette(colors);
    this.appendOnly = appendOnly ?? !stream.isTTY;
  }

  error = this.printer("<e> ", "red");
  warn = this.printer("<w> ", "yellow");
  info = this.printer("<i> ", "green");
  log = this.printer("    ");
  debug = this.printer("    ", "dim");
  logTime = this.printer("<t> ", "magenta");

  trace(): void {
    this.debug(new Error("Trace").stack);
  }

  group(...args: unknown[]): void {
    this.print("<-> ", args, "cyan");
    if (this.collapsedDepth > 0) this.collapsedDepth++;
    else this.indent += "  ";
  }

  groupCollapsed(...args: unknown[]): void {
    this.print("<+> ", args, "cyan");
    this.collapsedDepth++;
  }

  groupEnd(): void {
    if (this.collapsedDepth > 0) this.collapsedDepth--;
    else this.indent = this.indent.slice(2);
  }

  /** With no arguments after the logger's name, removes the status. */
  status(name?: string, ...args: unknown[]): void {
    const parts = args.filter(Boolean);
    if (this.appendOnly) {
      if (parts.length > 0) this.print("<s> ", [name, ...parts]);
      return;
    }
    // A line that wraps could not be erased.
    const line = parts.join(" ").slice(0, (this.stream.columns || 80) - 1);
    if (line === this.statusLine) return;
    this.statusLine = line;
    if (this.stream === process.stderr) this.giveWayToOthers();
    this.stream.write(ERASE_LINE + line);
  }

  /** What a plugin prints by itself would be glued to the status. That is erased first, and drawn at its next update. */
  private giveWayToOthers(): void {
    if (this.givesWay) return;
    this.givesWay = true;
    for (const terminal of [process.stdout, process.stderr].filter(({ isTTY }) => isTTY)) {
      const { write } = terminal;
      terminal.write = (...args: unknown[]) => {
        if (this.statusLine && !String(args[0]).startsWith(ERASE_LINE)) this.status();
        return Reflect.apply(write, terminal, args);
      };
    }
  }

  private printer(mark: string, color?: ColorName): (...args: unknown[]) => void {
    return (...args) => this.print(mark, args, color);
  }

  private print(mark: string, args: unknown[], color?: ColorName): void {
    if (this.collapsedDepth > 0) return;
    const paint = color ? this.palette[color] : String;
    const lines = format(...args).split("\n");
    const text = lines.map((line) => `${this.indent}${mark}${paint(line)}\n`).join("");
    this.stream.write(this.statusLine ? ERASE_LINE + text + this.statusLine : text);
  }
}
