/** Writes code as the bytes of a string literal. `JSON.stringify` would copy each module three more times. */

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SLAB_BYTES = 1 << 20;
/** A control character becomes `\u00XX`. */
const MOST_BYTES_FOR_ONE = 6;

/** The character that follows the backslash, for each byte that needs one. */
const ESCAPES = new Uint8Array(256).fill("u".charCodeAt(0), 0, 0x20);
for (const character of '\b\t\n\f\r"\\')
  ESCAPES[character.charCodeAt(0)] = JSON.stringify(character).charCodeAt(2);

let scratch = Buffer.alloc(0);
/** Results are cut from a slab, since a Buffer of its own costs more than filling it. */
let slab = Buffer.alloc(0);
let slabUsed = 0;

/** `before`, then `text` in double quotes, then `after`. The two are ASCII. */
export function literalBytes(before: string, text: string, after: string): Buffer {
  if (text.length * MOST_BYTES_FOR_ONE > SLAB_BYTES)
    return Buffer.from(before + JSON.stringify(text) + after);
  if (scratch.length === 0) scratch = Buffer.allocUnsafeSlow(SLAB_BYTES);
  const length = scratch.write(text);
  const room = before.length + text.length * MOST_BYTES_FOR_ONE + after.length + 2;
  if (slab.length - slabUsed < room) {
    slab = Buffer.allocUnsafeSlow(2 * SLAB_BYTES);
    slabUsed = 0;
  }
  const start = slabUsed;
  slabUsed = writeQuoted(scratch, length, slab, start + slab.write(before, start, "latin1"));
  slabUsed += slab.write(after, slabUsed, "latin1");
  return slab.subarray(start, slabUsed);
}

/** Returns the position after the closing quote. */
function writeQuoted(source: Buffer, length: number, target: Buffer, start: number): number {
  let position = start;
  target[position++] = QUOTE;
  for (let index = 0; index < length; index++) {
    const byte = source[index];
    const escape = ESCAPES[byte];
    if (escape === 0) {
      target[position++] = byte;
      continue;
    }
    target[position++] = BACKSLASH;
    target[position++] = escape;
    if (escape === ESCAPES[0])
      position += target.write(byte.toString(16).padStart(4, "0"), position, "latin1");
  }
  target[position++] = QUOTE;
  return position;
}
