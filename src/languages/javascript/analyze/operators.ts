// The operations that constant folding performs. They are the language's own, so they coerce as it does.

export type Constant = string | number | bigint | boolean | RegExp | null | undefined;

// The operands are typed as numbers only to let every operator through the type checker.
type Operand = number;

export const UNARY_OPERATORS = {
  typeof: (a: Operand) => typeof a,
  "-": (a: Operand) => -a,
  "+": (a: Operand) => +a,
  "~": (a: Operand) => ~a,
} as Partial<Record<string, (a: unknown) => Constant>>;

const binaryOperators: Record<string, (a: Operand, b: Operand) => Constant> = {
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  // oxlint-disable-next-line eqeqeq
  "==": (a, b) => a == b,
  // oxlint-disable-next-line eqeqeq
  "!=": (a, b) => a != b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => (+a) ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => +a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

export const BINARY_OPERATORS = binaryOperators as Partial<
  Record<string, (a: unknown, b: unknown) => Constant>
>;

const FOLDED_METHODS = [
  "charAt",
  "concat",
  "endsWith",
  "includes",
  "indexOf",
  "replace",
  "slice",
  "startsWith",
  "substr",
  "substring",
  "toLowerCase",
  "toUpperCase",
  "trim",
] as const;

export const STRING_METHODS = new Map<string, Function>(
  FOLDED_METHODS.map((name) => [name, String.prototype[name]]),
);
