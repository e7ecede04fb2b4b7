// Frames in a user's loader or plugin are shown. Those in mypack, its libraries and Node say nothing to a user.
import path from "node:path";

const FRAME = /^\s+at /;
const OWN_CODE = path.join(__dirname, "..");
const FOREIGN_INTERNALS =
  /node:|\(<anonymous>\)|at <anonymous>|node_modules[\\/](?:tapable|loader-runner|enhanced-resolve)[\\/]/;

export function isInternalFrame(line: string): boolean {
  return FRAME.test(line) && (line.includes(OWN_CODE) || FOREIGN_INTERNALS.test(line));
}

export function usersFrames(stack: string): string[] {
  return stack.split("\n").filter((line) => FRAME.test(line) && !isInternalFrame(line));
}
