/**
 * V8 keeps a string that was put together with `+` as a tree of its pieces, several times its size, until
 * something reads its characters. For text that is kept, reading one now saves the collector much copying.
 */
export function flatten(text: string): string {
  text.indexOf("\0", text.length - 1);
  return text;
}
