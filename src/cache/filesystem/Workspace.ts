import * as fs from "node:fs";
import * as path from "node:path";

/** The folder that moves as one when a checkout does. Paths inside it are stored relative to it. */
export class Workspace {
  readonly root: string;
  private readonly prefix: string;
  /** On Windows the root is also written with forward slashes, and with doubled backslashes inside a string. */
  private readonly spellings: string[];

  constructor(context: string) {
    this.root = findRoot(context);
    this.prefix = path.join(this.root, path.sep);
    this.spellings = [...new Set(["\\", "/", "\\\\"].map((slash) => this.root.replaceAll("\\", slash)))];
  }

  contains(file: string): boolean {
    return file === this.root || file.startsWith(this.prefix);
  }

  toStored(file: string): string {
    return this.contains(file) ? `.${path.sep}${file.slice(this.prefix.length)}` : file;
  }

  fromStored(stored: string): string {
    if (!stored.startsWith(".")) return stored;
    return stored.length === 2 ? this.root : this.prefix + stored.slice(2);
  }

  /** For keys only: this cannot be undone, since a text may hold the root by chance. */
  withoutRoot(text: string): string {
    return this.spellings.reduce((result, spelling) => result.replaceAll(spelling, "<root>"), text);
  }

  isNamedIn(content: string | Buffer): boolean {
    return this.spellings.some((spelling) => content.includes(spelling));
  }
}

/** The repository, or else the outermost package around `context`. */
function findRoot(context: string): string {
  let root = context;
  for (let folder = context; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, ".git"))) return folder;
    if (fs.existsSync(path.join(folder, "package.json"))) root = folder;
  }
  return root;
}
