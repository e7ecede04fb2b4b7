import type { SourcePosition } from "../../diagnostics/location";
import type { OpenRecord } from "../../support/foreign";
import type { Minified } from "./minified";

export interface MinifySettings {
  isModule: boolean;
  /** The newest edition of ECMAScript whose syntax the minifier may introduce: 5, or a year. */
  edition: number;
  sourceMap: boolean;
  /** When false, names are shortened and white space removed, but the code is not restructured. */
  compress: boolean;
  /** Set when the user gave options of terser's own. */
  terserOptions?: OpenRecord;
}

export type MinifyOutcome =
  | { minified: Minified }
  | { syntaxError: string; position?: SourcePosition }
  | { crash: string; hadCompany?: boolean };

let oxc: typeof import("oxc-minify") | null | undefined;

/** Null where the native binary is missing, as on an unusual platform or after `npm install --omit=optional`. */
export function loadOxc(): typeof import("oxc-minify") | null {
  try {
    return oxc === undefined ? (oxc = require("oxc-minify")) : oxc;
  } catch {
    return (oxc = null);
  }
}

/** oxc is far faster than terser, but cannot print ES5: it writes strings as template literals. */
export function usesTerser({ edition, terserOptions }: MinifySettings): boolean {
  return edition === 5 || terserOptions !== undefined || !loadOxc();
}

export async function minifyCode(code: string, settings: MinifySettings): Promise<MinifyOutcome> {
  return usesTerser(settings) ? minifyWithTerser(code, settings) : minifyWithOxc(code, settings);
}

/** Past this length oxc makes only two passes. The further ones take a quarter of its time, and save 0.2%. */
const LARGE_INPUT = 4_000_000;

async function minifyWithOxc(code: string, settings: MinifySettings): Promise<MinifyOutcome> {
  const { minify } = loadOxc()!;
  const maxIterations = code.length > LARGE_INPUT ? 1 : undefined;
  const options = {
    module: settings.isModule,
    compress: settings.compress && { target: `es${settings.edition}`, maxIterations },
    // oxc would rename the key of the shorthand `{ __proto__ }` along with the variable.
    mangle: { reserved: ["__proto__"] },
    codegen: { removeWhitespace: true, legalComments: "external" as const },
    sourcemap: settings.sourceMap,
  };
  let result = await minify("asset.js", code, options);
  // A CommonJS file may return from its top level.
  if (result.errors.length > 0 && !settings.isModule) result = await minify("asset.cjs", code, options);
  const [error] = result.errors;
  if (error) {
    const place = /:(\d+):(\d+)\]/.exec(error.codeframe ?? "");
    const position = place ? { line: Number(place[1]), column: Number(place[2]) - 1 } : undefined;
    return { syntaxError: error.message, position };
  }
  return succeed(result.code, result.map, result.legalComments);
}

interface MinifierMap {
  mappings?: string;
  names?: string[];
}

function succeed(
  code: string,
  { mappings = "", names = [] }: MinifierMap = {},
  licenses: string[],
): MinifyOutcome {
  return {
    minified: { code: Buffer.from(code), mappings: Buffer.from(mappings, "latin1"), names, licenses },
  };
}

const LICENSE_COMMENT = /^\**!|@preserve|@license|@cc_on/i;

async function minifyWithTerser(code: string, settings: MinifySettings): Promise<MinifyOutcome> {
  const { minify } = require("terser") as typeof import("terser");
  const { output, format = output, ...own } = settings.terserOptions ?? {};
  const licenses: string[] = [];
  const extractLicense = (_node: unknown, { value, type }: { value: string; type: string }): boolean => {
    if (LICENSE_COMMENT.test(value)) licenses.push(type === "comment2" ? `/*${value}*/` : `//${value}`);
    return false;
  };
  try {
    const result = await minify(code, {
      ecma: Math.min(settings.edition, 2020) as 5 | 2020,
      module: settings.isModule,
      compress: { passes: 2 },
      ...own,
      ...(!settings.compress && { compress: false }),
      parse: { bare_returns: !settings.isModule, ...own.parse },
      format: { comments: extractLicense, ...format },
      sourceMap: settings.sourceMap && { asObject: true },
    });
    return succeed(result.code ?? "", result.map as MinifierMap | undefined, licenses);
  } catch (thrown) {
    const { message, line, col } = thrown as Error & { line?: number; col?: number };
    if (thrown instanceof RangeError) return { crash: message };
    return { syntaxError: message, position: line ? { line, column: col } : undefined };
  }
}
