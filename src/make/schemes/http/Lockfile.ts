import { unreadableLockfile } from "../../../diagnostics/catalogue/http";
import { toError } from "../../../diagnostics/WebpackError";
import { compareStrings } from "../../../support/compare";

export interface Pin {
  /** Set when the address redirects. */
  resolved?: string;
  integrity: string;
  contentType: string;
}

/** The words stand for an address that is downloaded in every build: by the user's wish, or by the server's. */
export type LockEntry = Pin | "ignore" | "no-cache";

const VERSION = 1;

/** webpack.lock, in webpack's format: JSON with one address a line. */
export class Lockfile {
  readonly entries: Map<string, LockEntry>;

  constructor(path: string, text = `{ "version": ${VERSION} }`) {
    let data;
    try {
      // Without git's conflict markers, both sides of a merge are read.
      data = JSON.parse(text.replace(/^[<|=>]{7}.*$/gm, ""));
    } catch (error) {
      throw toError(unreadableLockfile(path, (error as Error).message));
    }
    const { version, ...entries } = data ?? {};
    if (version !== VERSION) throw toError(unreadableLockfile(path, `its version is ${version}`));
    this.entries = new Map(Object.entries(entries));
  }

  toString(): string {
    const lines = [...this.entries]
      .sort(([a], [b]) => compareStrings(a, b))
      .map(
        ([url, entry]) =>
          `  ${JSON.stringify(url)}: ${JSON.stringify(entry, null, 1).replace(/\n ?/g, " ")},\n`,
      );
    return `{\n${lines.join("")}  "version": ${VERSION}\n}\n`;
  }
}
