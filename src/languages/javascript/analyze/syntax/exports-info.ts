import { rangeOf } from "../../parse/ast";
import { replaceReference } from "../references";
import type { SyntaxFeature } from "./index";

export const addExportsInfo: SyntaxFeature = (names) => {
  names.add("__webpack_exports_info__", {
    use(analysis, reference) {
      const { members, memberNodes } = reference;
      if (members.length === 0) return replaceReference(analysis, reference, "true");
      // The chain may go on into the answer, as in `usedExports.includes(name)`.
      const length = members[0] === "usedExports" && members[1] in Array.prototype ? 1 : members.length;
      analysis.addDependency({
        kind: "exports-info",
        range: rangeOf(memberNodes[length - 1]),
        members: members.slice(0, length),
      });
      return true;
    },
  });
};
