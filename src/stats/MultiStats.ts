import type { StatsValue } from "../config/types";
import { createPalette } from "../diagnostics/colors";
import { indent } from "../diagnostics/format";
import { childOptionsOf, toStatsObject } from "./options";
import type { Stats } from "./Stats";
import type { StatsCompilation } from "./types";

/** The results of several configurations that were built together. */
export class MultiStats {
  constructor(public stats: Stats[]) {}

  get hash(): string {
    return this.stats.map((stats) => stats.hash).join("");
  }

  hasErrors(): boolean {
    return this.stats.some((stats) => stats.hasErrors());
  }

  hasWarnings(): boolean {
    return this.stats.some((stats) => stats.hasWarnings());
  }

  toJson(value?: StatsValue): StatsCompilation {
    const options = toStatsObject(value);
    const children = this.stats.map((stats, index) => stats.toJson(childOptionsOf(options, index)));
    const result: StatsCompilation = { children };
    const allHave = (member: string) => children.every((child) => child[member] !== undefined);
    if (allHave("version")) result.version = children[0]?.version;
    if (allHave("hash")) result.hash = children.map((child) => child.hash).join("");
    for (const member of ["errors", "warnings", "hints"] as const) {
      const count = `${member}Count` as const;
      if (allHave(count)) result[count] = children.reduce((total, child) => total + child[count]!, 0);
      if (!allHave(member)) continue;
      result[member] = children.flatMap((child) =>
        child[member]!.map((problem) => ({ ...problem, compilerPath: child.name })),
      );
    }
    return result;
  }

  toString(value?: StatsValue): string {
    const options = toStatsObject(value);
    const texts = this.stats.map((stats, index) => {
      const childOptions = childOptionsOf(options, index);
      const text = stats.toString(childOptions);
      const { name } = stats.compilation;
      return name && text ? `${createPalette(childOptions.colors).bold(name)}:\n${indent(text)}` : text;
    });
    return texts.filter(Boolean).join("\n\n");
  }
}
