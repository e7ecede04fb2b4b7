const SIZE_UNITS = ["B", "kB", "MB", "GB"];

/** Three significant digits, in powers of 1000: `812 B`, `3.78 kB`, `250 kB`. */
export function formatSize(bytes: number): string {
  let unit = 0;
  let size = bytes;
  for (; size >= 999.5 && unit < SIZE_UNITS.length - 1; unit++) size /= 1000;
  return `${unit === 0 ? Math.round(size) : size.toPrecision(3)} ${SIZE_UNITS[unit]}`;
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}

/** `1 module`, `1,200 modules`. */
export function countOf(count: number, noun: string): string {
  // toLocaleString would load ICU's data, which takes longer than the rest of a summary.
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}

export function indent(text: string, prefix = "  "): string {
  return text.replace(/^(?=.)/gm, prefix);
}
