import { type InputFileSystem, readJson } from "../support/file-system";

type PathPatterns = Iterable<string | RegExp>;

export interface TrustOptions {
  immutablePaths?: PathPatterns;
  managedPaths?: PathPatterns;
  unmanagedPaths?: PathPatterns;
}

const PACKAGE_FOLDER = /^[\\/]?(@[^\\/]+[\\/])?[^\\/.][^\\/]*(?=[\\/])/;
const NESTED_PACKAGES = /^.*[\\/]node_modules(?=[\\/])/;

/** The `snapshot` options that excuse files from being looked at. */
export class TrustedPaths {
  private readonly immutable: (string | RegExp)[];
  private readonly managed: (string | RegExp)[];
  private readonly unmanaged: (string | RegExp)[];
  private readonly versions = new Map<string, Promise<string | undefined>>();

  constructor(
    private readonly fs: InputFileSystem,
    options: TrustOptions,
  ) {
    this.immutable = [...(options.immutablePaths ?? [])];
    this.managed = [...(options.managedPaths ?? [])];
    this.unmanaged = [...(options.unmanagedPaths ?? [])];
  }

  get isEmpty(): boolean {
    return this.immutable.length === 0 && this.managed.length === 0;
  }

  /** A text that changes when `file` may have changed, or `undefined` if the file itself must be checked. */
  async proxyFor(file: string): Promise<string | undefined> {
    if (matchingRoot(this.unmanaged, file) !== undefined) return undefined;
    if (matchingRoot(this.immutable, file) !== undefined) return "immutable";
    const root = matchingRoot(this.managed, file);
    if (root === undefined) return undefined;
    const packages = root + (NESTED_PACKAGES.exec(file.slice(root.length))?.[0] ?? "");
    const folder = PACKAGE_FOLDER.exec(file.slice(packages.length))?.[0];
    return folder === undefined ? undefined : this.versionOf(packages + folder);
  }

  private versionOf(folder: string): Promise<string | undefined> {
    let version = this.versions.get(folder);
    if (!version) {
      version = readJson(this.fs, `${folder}/package.json`)
        .then((manifest) => manifest.name && `${manifest.name}@${manifest.version}`)
        .catch(() => undefined);
      this.versions.set(folder, version);
    }
    return version;
  }
}

function matchingRoot(patterns: (string | RegExp)[], file: string): string | undefined {
  for (const pattern of patterns) {
    if (typeof pattern !== "string") {
      const match = pattern.exec(file);
      if (match) return match[1] ?? match[0];
    } else {
      const root = pattern.replace(/[\\/]$/, "");
      if (file.startsWith(root) && /[\\/]/.test(file.charAt(root.length))) return root;
    }
  }
  return undefined;
}
