// Compares what the minifier's scanner makes of a script with a real parser's tree of it.
const { parseSync } = require("oxc-parser");
const { BracketKind, Scanner, Token } = require("../../dist/optimize/minify/oxc/Scanner");

function scanned(code) {
  const found = [];
  const scanner = new Scanner(code);
  while (scanner.next() !== Token.End) {
    const { token, start, text, bracket } = scanner;
    if (token === Token.RegExp) found.push(`${start} pattern`);
    if (token === Token.Template && scanner.isTagged && code[start] === "`") found.push(`${start} tagged`);
    if (text === "{" && bracket.kind !== BracketKind.NameList)
      found.push(`${start} ${BracketKind[bracket.kind]}`);
  }
  return found;
}

const KINDS = {
  ObjectExpression: "Object",
  ObjectPattern: "Object",
  ClassBody: "ClassBody",
  BlockStatement: "Block",
};

function parsed(program) {
  const found = [];
  for (const pending = [[program]]; pending.length > 0;) {
    const [node, parent] = pending.pop();
    if (node.regex) found.push(`${node.start} pattern`);
    if (node.type === "TaggedTemplateExpression") found.push(`${node.quasi.start} tagged`);
    const isBody = node.type === "BlockStatement" && parent.type.includes("Function");
    if (KINDS[node.type]) found.push(`${node.start} ${isBody ? "FunctionBody" : KINDS[node.type]}`);
    for (const child of Object.values(node).flat()) if (child?.type) pending.push([child, node]);
  }
  return found;
}

/** The places on which the two disagree. Undefined for code that does not parse. */
function disagreements(code) {
  const { program, errors } = parseSync("file.js", code, { sourceType: "unambiguous" });
  if (errors.length > 0) return undefined;
  const [ours, theirs] = [new Set(scanned(code)), new Set(parsed(program))];
  const describe = (place) => `${place} in ${code.substring(parseInt(place) - 30, parseInt(place) + 20)}`;
  // The tree has no node that starts at the brace of a switch, a static block or an import's attributes.
  const hasNoNode = (place) =>
    place.endsWith("Block") ||
    /\b(with|assert)\s*$/.test(code.substring(parseInt(place) - 10, parseInt(place)));
  return [
    ...[...theirs].filter((place) => !ours.has(place)),
    ...[...ours].filter((place) => !theirs.has(place) && !hasNoNode(place)),
  ].map(describe);
}

module.exports = { disagreements };
