import type { Diagnostic } from "./WebpackError";

export interface CatalogueEntry<Facts extends unknown[]> {
  code: string;
  /** What the code means and what to do about it, for docs/errors.md. */
  meaning: string;
  errorName?: string;
  describe(...facts: Facts): { cause: string; fix?: string };
}

export type DiagnosticMaker<Facts extends unknown[]> = ((...facts: Facts) => Diagnostic) &
  Pick<CatalogueEntry<Facts>, "code" | "meaning">;

/** Declares one entry of the catalogue, which is the files of `catalogue/`. */
export function defineDiagnostic<Facts extends unknown[]>(
  entry: CatalogueEntry<Facts>,
): DiagnosticMaker<Facts> {
  const { code, meaning, errorName = "WebpackError" } = entry;
  const make = (...facts: Facts): Diagnostic => ({ code, errorName, ...entry.describe(...facts) });
  return Object.assign(make, { code, meaning });
}
