// Turns one template into the CompiledTemplate of src/render/runtime/templates.ts.
const { parse } = require("@babel/parser");
const { default: traverse } = require("@babel/traverse");
const { lowerToEs5 } = require("./lower");
const { splitIntoParts } = require("./parts");

function compileTemplate(code, name) {
  const parseTemplate = () => parse(code, { attachComment: false });
  try {
    const es5 = parseTemplate();
    const features = lowerToEs5(es5);
    return {
      features: [...features].sort(),
      declares: declaresVariables(es5),
      modern: splitIntoParts(parseTemplate()),
      es5: splitIntoParts(es5),
    };
  } catch (error) {
    throw new Error(`runtime-templates/${name}.js: ${error.message}`, { cause: error });
  }
}

/** Whether the template needs a function scope around it. */
function declaresVariables(ast) {
  let declares = false;
  traverse(ast, {
    Declaration(path) {
      declares ||= path.getFunctionParent() === null;
    },
  });
  return declares;
}

module.exports = { compileTemplate };
