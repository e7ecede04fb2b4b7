type Matcher = (valueCode: string) => string;

function fromLists(accepted: string[], refused: string[]): Matcher {
  if (accepted.length === 0 || refused.length === 0) return () => String(accepted.length > 0);
  const [listed, test] = accepted.length <= refused.length ? [accepted, ">="] : [refused, "<"];
  return (valueCode) => `${JSON.stringify(listed)}.indexOf("" + ${valueCode}) ${test} 0`;
}

/** For runtime modules: code that tells whether a value is a key that `answers` maps to true. */
export const compileBooleanMatcher = Object.assign(
  (answers: Record<string, boolean>): boolean | Matcher => {
    const accepted = Object.keys(answers).filter((key) => answers[key]);
    const refused = Object.keys(answers).filter((key) => !answers[key]);
    if (accepted.length === 0 || refused.length === 0) return accepted.length > 0;
    return fromLists(accepted, refused);
  },
  { fromLists },
);
