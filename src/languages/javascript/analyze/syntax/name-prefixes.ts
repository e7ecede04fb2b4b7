// The beginnings of DefinePlugin's and ProvidePlugin's dotted names, such as `process.env` for `process.env.HOME`.
import { propertyName } from "../../../../support/quote";
import type { NameHandler } from "../NameTable";
import { replaceReference } from "../references";
import { walkExpression } from "../walk-expressions";
import { definedCode } from "./define";
import type { SyntaxFeature } from "./index";

/** A beginning that has a meaning of its own, or follows one that has, keeps that meaning. */
export const addNamePrefixes: SyntaxFeature = (names, { definitions, provisions }) => {
  const prefixes = new Set<string>();
  for (const name of [...Object.keys(definitions), ...Object.keys(provisions)]) {
    if (name.startsWith("typeof ")) continue;
    for (const { index } of name.matchAll(/\./g)) {
      const prefix = name.slice(0, index);
      if (names.find(prefix)?.handlers.length) break;
      prefixes.add(prefix);
    }
  }
  for (const prefix of prefixes) {
    const handler = handlerFor(prefix);
    names.add(prefix, handler);
    names.addModuleVariable(prefix, { use: handler.use });
  }
};

function handlerFor(prefix: string): NameHandler {
  return {
    // After `const env = process.env`, `env.HOME` is the defined name.
    alias(analysis, node) {
      walkExpression(analysis, node);
      return true;
    },
    // `const { HOME } = process.env` needs no `process` when all that it takes is defined.
    use(analysis, reference) {
      const keys = reference.members.length === 0 ? analysis.keysPickedFrom(reference.node) : undefined;
      if (!keys?.length || !keys.every((key) => analysis.settings.definitions[`${prefix}.${key}`])) {
        return false;
      }
      const properties = keys.map(
        (key) => `${propertyName(key)}: ${definedCode(analysis, `${prefix}.${key}`)}`,
      );
      return replaceReference(analysis, reference, `({ ${properties.join(", ")} })`);
    },
  };
}
