import type { Compilation } from "../compiler/Compilation";
import type { StatsValue } from "../config/types";
import type { NormalizedStatsOptions } from "./options";
import type { StatsCompilation } from "./types";

/** The result of a build. Nothing is computed until it is asked for. */
export class Stats {
  constructor(public compilation: Compilation) {}

  get hash(): string {
    return this.compilation.hash!;
  }

  get startTime(): number {
    return this.compilation.startTime!;
  }

  get endTime(): number {
    return this.compilation.endTime!;
  }

  hasErrors(): boolean {
    const { errors, children } = this.compilation;
    return errors.length > 0 || children.some((child) => new Stats(child).hasErrors());
  }

  hasWarnings(): boolean {
    const { compilation } = this;
    return (
      compilation.getWarnings().length > 0 ||
      compilation.children.some((child) => new Stats(child).hasWarnings())
    );
  }

  toJson(options?: StatsValue): StatsCompilation {
    const { compilation } = this;
    return describe(compilation, compilation.createStatsOptions(options, { forToString: false }));
  }

  toString(options?: StatsValue): string {
    const { compilation } = this;
    const normalized = compilation.createStatsOptions(options, { forToString: true });
    const data = describe(compilation, normalized);
    const text = compilation.createStatsPrinter(normalized).print("compilation", data) ?? "";
    // A `#` or `?` of a path is escaped with this character, which makes tools take a log for a binary file.
    return text.replaceAll("\0", "");
  }
}

function describe(compilation: Compilation, options: NormalizedStatsOptions): StatsCompilation {
  return compilation.createStatsFactory(options).create("compilation", compilation, { compilation });
}
