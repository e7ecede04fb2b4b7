/** A longer text is left to `JSON.stringify`, so that the two buffers stay small. */
const LONGEST_TEXT = 200_000;
const MOST_BYTES_FOR_A_CHARACTER = 3;
const BACKSLASH = 92;
/** UTF-8 cannot hold one, so it must be written as an escape. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** For each byte: 0 if it stands for itself, else the letter after its backslash. */
const ESCAPES = new Uint8Array(256);
/** The other control characters are written as `\u0001`, which is rare enough to leave to `JSON.stringify` too. */
const LONG_ESCAPE = 1;
ESCAPES.fill(LONG_ESCAPE, 0, 32);
for (const character of '"\\\b\f\n\r\t') {
  ESCAPES[character.charCodeAt(0)] = JSON.stringify(character).charCodeAt(2);
}

/**
 * Gives the bytes of `JSON.stringify(text)` in half the time. It escapes the text in buffers that it uses again,
 * where the usual way leaves three copies of each text to the garbage collector.
 */
export class JsonQuoter {
  private input = Buffer.alloc(0);
  private output = Buffer.alloc(0);

  /** `before` and `after` are short, and are added as they are. */
  quote(before: string, text: string, after: string): Buffer {
    const bytes =
      text.length <= LONGEST_TEXT &&
      !LONE_SURROGATE.test(text) &&
      this.escape(`${before}"`, text, `"${after}`);
    return Buffer.from(bytes || before + JSON.stringify(text) + after);
  }

  private escape(before: string, text: string, after: string): Buffer | undefined {
    const room = MOST_BYTES_FOR_A_CHARACTER * (before.length + text.length + after.length);
    if (this.input.length < room) {
      this.input = Buffer.allocUnsafeSlow(2 * room);
      this.output = Buffer.allocUnsafeSlow(2 * this.input.length);
    }
    const { input, output } = this;
    const end = escapeBytes(input, input.write(text), output, output.write(before));
    return end < 0 ? undefined : output.subarray(0, end + output.write(after, end));
  }
}

/** Returns the end of what it wrote, or -1 at a byte that needs a long escape. */
function escapeBytes(input: Buffer, length: number, output: Buffer, start: number): number {
  let end = start;
  for (let index = 0; index < length; index++) {
    const byte = input[index];
    const letter = ESCAPES[byte];
    if (letter === 0) output[end++] = byte;
    else if (letter === LONG_ESCAPE) return -1;
    else {
      output[end++] = BACKSLASH;
      output[end++] = letter;
    }
  }
  return end;
}
