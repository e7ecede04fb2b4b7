// `new URL("./image.png", import.meta.url)`.
import { rangeOf } from "../../parse/ast";
import { freeNameOf } from "../chains";
import { evaluateString } from "../evaluate";
import type { SyntaxFeature } from "./index";

export const addAssetUrls: SyntaxFeature = (names, { options }) => {
  if (options.url === false) return;
  names.add("URL", {
    new(analysis, node) {
      const [path, base] = node.arguments;
      if (node.arguments.length !== 2 || freeNameOf(analysis, base) !== "import.meta.url") return false;
      const request = evaluateString(analysis, path);
      if (request === undefined) return false;
      analysis.freeNames.add("URL");
      analysis.addDependency({
        kind: "url",
        request,
        range: rangeOf(node),
        relative: options.url === "relative",
        owner: analysis.owner,
      });
      return true;
    },
  });
};
