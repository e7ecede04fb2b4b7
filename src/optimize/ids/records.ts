/** The records file: what one build leaves for the next. docs/chunks.md describes the format. */
import type { Compiler } from "../../compiler/Compiler";
import { unreadableRecords } from "../../diagnostics/catalogue/chunks";
import { readCheckedText } from "../../diagnostics/checked-text";
import { toError } from "../../diagnostics/WebpackError";
import { compareStrings } from "../../support/compare";
import { mkdirp } from "../../support/file-system";
import type { OpenRecord } from "../../support/foreign";
import { dirnameOf } from "../../support/paths";
import { replaceFile } from "../../support/temporary-files";

/** A file with no version is webpack's, which has the layout of version 1. */
const RECORDS_VERSION = 1;

export async function readRecords(compiler: Compiler): Promise<void> {
  const file = compiler.recordsInputPath;
  compiler.records = file ? await readRecordsFile(compiler, file) : {};
}

export async function writeRecords(compiler: Compiler): Promise<void> {
  const file = compiler.recordsOutputPath;
  if (!file) return;
  const text = JSON.stringify({ ...compiler.records, version: RECORDS_VERSION }, withSortedKeys, 2);
  await mkdirp(compiler.outputFileSystem!, dirnameOf(file));
  await replaceFile(compiler.outputFileSystem!, file, text);
}

async function readRecordsFile(compiler: Compiler, file: string): Promise<OpenRecord> {
  let records: OpenRecord;
  try {
    // Each build rewrites the file, so what the input file system remembers of it is stale.
    compiler.inputFileSystem!.purge?.(file);
    records = JSON.parse(await readCheckedText(compiler, compiler.inputFileSystem!, file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return {};
    throw toError(unreadableRecords(file, (error as Error).message));
  }
  if (typeof records !== "object" || records === null || Array.isArray(records)) {
    throw toError(unreadableRecords(file, "it does not hold an object."));
  }
  const { version = RECORDS_VERSION, ...content } = records;
  if (version !== RECORDS_VERSION) {
    throw toError(
      unreadableRecords(file, `it has format ${version}, and this release reads format ${RECORDS_VERSION}.`),
    );
  }
  renameExternals(content.modules?.byIdentifier ?? {});
  return content;
}

/** Earlier releases listed an external's options as JSON: `external var "a" {"sideEffects":false}`. */
function renameExternals(idsByIdentifier: Record<string, number>): void {
  for (const [key, id] of Object.entries(idsByIdentifier)) {
    const [, external, json] =
      /^(external \S+ .*["\]}]) (\{"(?:with|interop|sideEffects)":.*\})$/.exec(key) ?? [];
    if (!external) continue;
    const options = Object.entries(JSON.parse(json)).map(([name, value]) =>
      name === "with" ? `|attributes=${JSON.stringify(value)}` : `|${name}=${value}`,
    );
    idsByIdentifier[external + options.join("")] ??= id;
  }
}

/** The file is meant for version control, where a fixed order keeps the differences small. */
function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareStrings(a, b)));
}
