const UNITS = ["bytes", "KiB", "MiB", "GiB", "TiB"];

/** Sizes as webpack prints them: three significant digits, in powers of 1024. */
export function formatSize(size: unknown): string {
  if (typeof size !== "number" || Number.isNaN(size)) return "unknown size";
  let [amount, unit] = [Math.max(size, 0), 0];
  for (; amount >= 1024 && unit < UNITS.length - 1; unit++) amount /= 1024;
  return `${Number(amount.toPrecision(3))} ${UNITS[unit]}`;
}
