import { HookMap, SyncBailHook, SyncWaterfallHook } from "tapable";
import type { Foreign } from "../support/foreign";

type TypeHook = SyncBailHook<Foreign, Foreign> | SyncWaterfallHook<Foreign>;

/**
 * Hooks keyed by the type of a part of the stats. A type is a path, such as `compilation.assets[].asset`, and
 * taps on each of its tails apply to it, the longest first: `assets[].asset`, then `asset`.
 */
export class TypeHooks extends HookMap<TypeHook> {
  private isTapped = false;

  constructor(parameters: string[], kind: "bail" | "waterfall" = "bail") {
    super(() => {
      this.isTapped = true;
      return kind === "bail"
        ? new SyncBailHook(parameters as never)
        : new SyncWaterfallHook(parameters as never);
    });
  }

  /** The first answer that is not undefined. */
  ask(type: string, ...args: unknown[]): Foreign {
    for (const hook of this.hooksFor(type)) {
      const answer = hook.call(...args);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  /** Passes `value` through every tap. */
  refine<T>(type: string, value: T, context: unknown): T {
    return this.hooksFor(type).reduce((current, hook) => hook.call(current, context) ?? current, value);
  }

  private hooksFor(type: string): TypeHook[] {
    if (!this.isTapped) return [];
    const parts = type.split(".");
    return parts.flatMap((_, index) => this.get(parts.slice(index).join(".")) ?? []);
  }
}

/** The last step of a type: `asset` for `compilation.assets[].asset`. */
export function kindOf(type: string): string {
  return type.slice(type.lastIndexOf(".") + 1);
}

/** The kind of the items of each list. */
export const ITEM_KINDS: Record<string, string | undefined> = {
  assets: "asset",
  related: "asset",
  chunks: "chunk",
  origins: "chunkOrigin",
  modules: "module",
  reasons: "moduleReason",
  issuerPath: "moduleIssuer",
  moduleTrace: "moduleTraceItem",
  errors: "error",
  warnings: "warning",
  hints: "hint",
  entrypoints: "chunkGroup",
  namedChunkGroups: "chunkGroup",
  children: "compilation",
};
