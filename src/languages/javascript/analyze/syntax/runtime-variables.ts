// The `__webpack_*__` variables, which are other names for parts of the runtime.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { replaceReference } from "../references";
import type { SyntaxFeature } from "./index";

const VARIABLES: Record<string, [helper: string, type: string]> = {
  __webpack_require__: [RuntimeGlobals.require, "function"],
  __webpack_public_path__: [RuntimeGlobals.publicPath, "string"],
  __webpack_base_uri__: [RuntimeGlobals.baseURI, "string"],
  __webpack_modules__: [RuntimeGlobals.moduleFactories, "object"],
  __webpack_chunk_load__: [RuntimeGlobals.ensureChunk, "function"],
  __webpack_nonce__: [RuntimeGlobals.scriptNonce, "string"],
};

export const addRuntimeVariables: SyntaxFeature = (names) => {
  for (const [name, [helper, type]] of Object.entries(VARIABLES)) {
    names.add(name, { typeOf: () => type, use: (analysis, reference) => replaceReference(analysis, reference, helper, helper) });
  }
};
