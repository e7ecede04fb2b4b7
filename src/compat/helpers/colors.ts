import { isColorSupported } from "../../diagnostics/colors";

/** `webpack.cli`'s colours, which webpack-cli and webpack-dev-server print with. */
type Painter = (text?: unknown) => string;

const STYLES = {
  reset: [0, 0],
  bold: [1, 22],
  dim: [2, 22],
  italic: [3, 23],
  underline: [4, 24],
  inverse: [7, 27],
  hidden: [8, 28],
  strikethrough: [9, 29],
  gray: [90, 39],
};
const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

export function createColors({ useColor = isColorSupported() } = {}): Record<string, Painter> {
  const codes: Record<string, number[]> = { ...STYLES };
  COLORS.forEach((color, index) => {
    const background = `bg${color[0].toUpperCase()}${color.slice(1)}`;
    codes[color] = [30 + index, 39];
    codes[`${color}Bright`] = [90 + index, 39];
    codes[background] = [40 + index, 49];
    codes[`${background}Bright`] = [100 + index, 49];
  });
  const painterFor = ([open, close]: number[]): Painter => {
    return (text = "") => (useColor && text !== "" ? `\x1b[${open}m${text}\x1b[${close}m` : String(text));
  };
  return Object.fromEntries(Object.entries(codes).map(([name, pair]) => [name, painterFor(pair)]));
}
