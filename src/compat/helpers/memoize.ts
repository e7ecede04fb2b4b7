/** `webpack/lib/util/memoize`. */
export function memoize<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}
