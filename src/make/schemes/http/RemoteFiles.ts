import { hash } from "node:crypto";
import { posix } from "node:path";
import type { Compiler } from "../../../compiler/Compiler";
import type { ResolvedOptions } from "../../../config/types";
import { integrityMismatch, lockfileIsFrozen, uriNotAllowed } from "../../../diagnostics/catalogue/http";
import { checkedText } from "../../../diagnostics/checked-text";
import { toError } from "../../../diagnostics/WebpackError";
import { mkdirp, type OutputFileSystem, readFile, writeFile } from "../../../support/file-system";
import { matchesPattern } from "../../../support/glob";
import { dirnameOf, joinPath } from "../../../support/paths";
import { type Download, download } from "./download";
import { type LockEntry, Lockfile, type Pin } from "./Lockfile";

export type HttpUriOptions = NonNullable<ResolvedOptions["experiments"]["buildHttp"]>;
type RemoteFile = Omit<Download, "isStorable">;

/** The remote files of one build: from the copies beside the lockfile where possible, and else from the network. */
export class RemoteFiles {
  readonly lockfilePath: string;
  private readonly copiesFolder: string | false;
  private readonly fs: OutputFileSystem;
  private readonly files = new Map<string, Promise<RemoteFile>>();
  private lockfile?: Promise<Lockfile>;
  private hasChanged = false;

  constructor(
    private readonly compiler: Compiler,
    private readonly options: HttpUriOptions,
  ) {
    const name = compiler.name ? `${toFileName(compiler.name)}.webpack.lock` : "webpack.lock";
    this.lockfilePath = options.lockfileLocation ?? joinPath(compiler.context, name);
    this.copiesFolder = options.cacheLocation ?? `${this.lockfilePath}.data`;
    this.fs = compiler.intermediateFileSystem!;
  }

  get(url: string): Promise<RemoteFile> {
    if (!this.files.has(url)) this.files.set(url, this.load(url));
    return this.files.get(url)!;
  }

  async save(): Promise<void> {
    if (this.hasChanged) await this.write(this.lockfilePath, String(await this.lockfile));
    this.hasChanged = false;
  }

  private async load(url: string): Promise<RemoteFile> {
    const { frozen, upgrade, proxy = process.env.http_proxy ?? process.env.HTTP_PROXY } = this.options;
    this.checkAllowed(url);
    this.lockfile ??= this.read(this.lockfilePath).then(
      (bytes) =>
        new Lockfile(this.lockfilePath, bytes && checkedText(this.compiler, this.lockfilePath, bytes)),
    );
    const { entries } = await this.lockfile;
    const locked = entries.get(url);
    if (!locked && frozen) throw toError(lockfileIsFrozen(url, "has no entry"));
    const pin = typeof locked === "object" && !upgrade ? locked : undefined;
    const copy = pin && (await this.readCopy(url, pin));
    if (copy) return copy;

    const file = await download(url, (each) => this.checkAllowed(each), proxy);
    if (locked === "ignore") return file;
    if (pin && !matches(file.content, pin)) throw toError(integrityMismatch(url, "What the server sends"));
    const entry = pin ?? entryFor(url, file);
    if (JSON.stringify(entry) !== JSON.stringify(locked)) {
      if (frozen) throw toError(lockfileIsFrozen(url, "has an outdated entry"));
      entries.set(url, entry);
      this.hasChanged = true;
    }
    if (this.copiesFolder && !frozen && entry !== "no-cache") {
      await this.write(this.copyPathOf(file.resolved), file.content);
    }
    return file;
  }

  private async readCopy(url: string, pin: Pin): Promise<RemoteFile | undefined> {
    if (!this.copiesFolder) return undefined;
    const { resolved = url, contentType } = pin;
    this.checkAllowed(resolved);
    const path = this.copyPathOf(resolved);
    const stored = await this.read(path);
    if (!stored && this.options.frozen) throw toError(lockfileIsFrozen(url, "has no stored copy"));
    if (!stored) return undefined;
    // git may have changed the line ends.
    const withUnixLines = Buffer.from(stored.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
    const content = [stored, withUnixLines].find((each) => matches(each, pin));
    if (!content) throw toError(integrityMismatch(url, path));
    return { content, contentType, resolved };
  }

  private checkAllowed(url: string): void {
    const { href, origin, protocol } = new URL(url);
    const isAllowed = this.options.allowedUris.some((rule) => {
      if (typeof rule === "function") return rule(href);
      if (typeof rule !== "string") return matchesPattern(href, rule);
      // As mere text, "https://a.test" would also start "https://a.test.other" and "https://a.test@other".
      return URL.canParse(rule) && new URL(rule).origin === origin && href.startsWith(new URL(rule).href);
    });
    if (!isAllowed || !/^https?:$/.test(protocol)) throw toError(uriNotAllowed(url));
  }

  /** The names that webpack gives, so that committed copies serve both. */
  private copyPathOf(url: string): string {
    const { origin, pathname, search } = new URL(url);
    const found = posix.extname(pathname);
    const extension = found.length > 20 ? "" : found;
    const name = [pathname.slice(0, pathname.length - extension.length), search]
      .map(toFileName)
      .filter(Boolean);
    const digest = hash("sha512", url, "hex").slice(0, 20);
    const file = `${name.join("_").slice(0, 150)}_${digest}${extension}`;
    return joinPath(joinPath(this.copiesFolder as string, toFileName(origin)), file);
  }

  private read(path: string): Promise<Buffer | undefined> {
    return readFile(this.fs, path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
      return undefined;
    });
  }

  private async write(path: string, content: string | Buffer): Promise<void> {
    await mkdirp(this.fs, dirnameOf(path));
    await writeFile(this.fs, path, content);
  }
}

function entryFor(url: string, { content, contentType, resolved, isStorable }: Download): LockEntry {
  if (!isStorable) return "no-cache";
  return { resolved: resolved === url ? undefined : resolved, integrity: integrityOf(content), contentType };
}

function integrityOf(content: Buffer): string {
  return `sha512-${hash("sha512", content, "base64")}`;
}

function matches(content: Buffer, { integrity }: Pin): boolean {
  return integrity === "ignore" || integrity === integrityOf(content);
}

function toFileName(text: string): string {
  return text.replace(/^[^a-z\d]+|[^a-z\d]+$/gi, "").replace(/[^\w.-]+/g, "_");
}
