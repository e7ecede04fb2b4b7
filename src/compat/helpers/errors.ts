import { WebpackError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";

/** Our errors are all of one class and differ in `name`, so `instanceof` goes by the name. */
export function errorClassNamed(name: string): new (...causes: unknown[]) => WebpackError {
  const errorClass = class extends WebpackError {
    static override [Symbol.hasInstance](value: unknown): boolean {
      return value instanceof WebpackError && value.name === name;
    }

    /** webpack's classes take the underlying error, some of them after a module and before a location. */
    constructor(...causes: unknown[]) {
      const position = causes.findIndex((cause) => typeof Object(cause).message === "string");
      const error = causes[position] as Error | undefined;
      super(error?.message);
      this.name = name;
      this.error = error;
      if (position === 1) Object.assign(this, { module: causes[0] as Module, loc: causes[2] });
    }
  };
  return Object.defineProperty(errorClass, "name", { value: name });
}
