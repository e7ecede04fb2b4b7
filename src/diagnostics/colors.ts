const ESCAPES = {
  bold: "\x1b[1m",
  dim: "\x1b[2m",
  red: "\x1b[31m",
  green: "\x1b[32m",
  yellow: "\x1b[33m",
  magenta: "\x1b[35m",
  cyan: "\x1b[36m",
};
const RESET = "\x1b[39m\x1b[22m";

export type ColorName = keyof typeof ESCAPES;
export type Palette = Record<ColorName, (text: string | number) => string>;

/** `colors` is the option of that name: off, on, or on with some escape sequences replaced. */
export function createPalette(colors: boolean | Partial<Record<ColorName, string>> | undefined): Palette {
  const escapes = { ...ESCAPES, ...(typeof colors === "object" && colors) };
  const painters = Object.entries(escapes).map(([name, start]) => [
    name,
    colors ? (text: string | number) => `${start}${text}${RESET}` : String,
  ]);
  return Object.fromEntries(painters);
}

export function isColorSupported(): boolean {
  const { env, argv, stdout } = process;
  if (env.NO_COLOR || argv.includes("--no-color")) return false;
  if (argv.includes("--color")) return true;
  if (env.FORCE_COLOR !== undefined) return !["0", "false"].includes(env.FORCE_COLOR);
  return Boolean(stdout.isTTY) && env.TERM !== "dumb";
}
