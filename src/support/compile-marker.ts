/** How the processes below `mypack exec` tell it that mypack has compiled: by making the file that it names. */
import fs from "node:fs";

export const MARKER_VARIABLE = "MYPACK_EXEC_MARKER";

export function markCompiled(marker = process.env[MARKER_VARIABLE]): void {
  if (!marker) return;
  try {
    fs.writeFileSync(marker, "");
  } catch {
    // The folder is gone once the command has ended, and a daemon that it started may build on.
  }
}
