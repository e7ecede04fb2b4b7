import path from "node:path";

const OWN_CODE = path.join(__dirname, "..") + path.sep;
const PLUMBING = /node:|<anonymous>\)?$|node_modules[\\/](?:tapable|loader-runner|enhanced-resolve)[\\/]/;

/** The frames of a stack that are neither mypack's, nor those of its libraries or of Node. */
export function withoutOwnFrames(stack: string): string[] {
  const frames = stack.split("\n").filter((line) => /^\s+at /.test(line));
  return frames.filter((frame) => !frame.includes(OWN_CODE) && !PLUMBING.test(frame));
}
