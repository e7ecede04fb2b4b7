import { ConcatSource, type Source } from "webpack-sources";

type Content = string | Source | undefined;

/** Code that goes before a module's or a chunk's own, and perhaps after it. Fragments with one key appear once. */
export class InitFragment<Context = unknown> {
  static readonly STAGE_CONSTANTS = 10;
  static readonly STAGE_ASYNC_BOUNDARY = 20;
  static readonly STAGE_HARMONY_EXPORTS = 30;
  static readonly STAGE_HARMONY_IMPORTS = 40;
  static readonly STAGE_PROVIDES = 50;
  static readonly STAGE_ASYNC_DEPENDENCIES = 60;
  static readonly STAGE_ASYNC_HARMONY_IMPORTS = 70;
  static readonly STAGE_ESM_EXPORTS = InitFragment.STAGE_HARMONY_EXPORTS;
  static readonly STAGE_ESM_IMPORTS = InitFragment.STAGE_HARMONY_IMPORTS;
  static readonly STAGE_ASYNC_ESM_IMPORTS = InitFragment.STAGE_ASYNC_HARMONY_IMPORTS;

  /** Combines this fragment with an earlier one of the same key. Without it, the earlier one stands. */
  merge?(earlier: InitFragment<Context>): InitFragment<Context>;

  constructor(
    public content: Content,
    public stage: number,
    public position: number,
    public key?: string,
    public endContent?: Content,
  ) {}

  /** For a fragment whose place depends on the chunk that it is written into. */
  positionIn(_context: Context): number {
    return this.position;
  }

  getContent(_context: Context): Content {
    return this.content;
  }

  getEndContent(_context: Context): Content {
    return this.endContent;
  }

  /** What the fragments put before and after the code. They nest: the first to open is the last to close. */
  static render<C>(
    fragments: readonly InitFragment<C>[],
    context: C,
  ): { before: Content[]; after: Content[] } {
    const byKey = new Map<unknown, InitFragment<C>>();
    // A plugin's fragment may be a plain object.
    const positionOf = (fragment: InitFragment<C>) => fragment.positionIn?.(context) ?? fragment.position;
    for (const fragment of fragments.toSorted((a, b) => a.stage - b.stage || positionOf(a) - positionOf(b))) {
      const key = fragment.key ?? fragment;
      const earlier = byKey.get(key);
      byKey.set(key, earlier ? (fragment.merge?.(earlier) ?? earlier) : fragment);
    }
    const merged = [...byKey.values()];
    return {
      before: merged.map((fragment) => fragment.getContent(context)),
      after: merged.map((fragment) => fragment.getEndContent(context)).reverse(),
    };
  }

  static addToSource<C>(source: Source, fragments: readonly InitFragment<C>[], context: C): Source {
    if (fragments.length === 0) return source;
    const { before, after } = InitFragment.render(fragments, context);
    return new ConcatSource(...[...before, source, ...after].filter((part) => part !== undefined));
  }
}
