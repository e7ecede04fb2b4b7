// The `__webpack_*__` variables, and others that exist only in a bundle.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { PlaceName } from "../../dependencies/place/formula";
import { rangeOf, SourceSyntaxError } from "../../parse/ast";
import type { NameHandler } from "../NameTable";
import { isOverwritten, replaceReference } from "../references";
import type { SyntaxFeature } from "./index";
import { alwaysPresent, fillReference, nativeRequire, ownVariable, standsFor } from "./replacements";
import { staticRequest } from "./requests/formulas";

interface Variable {
  helper: keyof typeof RuntimeGlobals;
  /** What `typeof` gives, where that is certain. */
  type?: string;
  writable?: boolean;
}

const VARIABLES: Record<string, Variable> = {
  __webpack_require__: { helper: "require", type: "function" },
  __webpack_global__: { helper: "require", type: "function" },
  __webpack_modules__: { helper: "moduleFactories", type: "object" },
  __webpack_share_scopes__: { helper: "shareScopeMap", type: "object" },
  __webpack_init_sharing__: { helper: "initializeSharing", type: "function" },
  __webpack_chunkname__: { helper: "chunkName" },
  __system_context__: { helper: "systemContext" },
  __webpack_runtime_id__: { helper: "runtimeId", writable: true },
  __webpack_public_path__: { helper: "publicPath", type: "string", writable: true },
  __webpack_base_uri__: { helper: "baseURI", writable: true },
  __webpack_nonce__: { helper: "scriptNonce", writable: true },
  __webpack_chunk_load__: { helper: "ensureChunk", type: "function", writable: true },
  __webpack_get_script_filename__: { helper: "getChunkScriptFilename", type: "function", writable: true },
};

const PLACES: Record<string, PlaceName> = {
  __resourceQuery: "query",
  __resourceFragment: "fragment",
  __webpack_layer__: "layer",
};

export const addRuntimeVariables: SyntaxFeature = (names, { sourceType }) => {
  for (const [name, { helper, type, writable }] of Object.entries(VARIABLES)) {
    if (!writable) names.add(name, readOnly(name));
    names.add(name, { typeOf: () => type, ...standsFor(RuntimeGlobals[helper], RuntimeGlobals[helper]) });
  }
  for (const [name, place] of Object.entries(PLACES)) {
    names.add(name, { ...placeValue(place), ...readOnly(name, placeValue(place)) });
  }
  const { cssServerStyles, getFullHash, uncaughtErrorHandler } = RuntimeGlobals;
  const hash = standsFor(`${getFullHash}()`, getFullHash);
  names.add("__webpack_hash__", { typeOf: () => "string", ...readOnly("__webpack_hash__", hash) });
  const serverStyles = standsFor(`${cssServerStyles}.text()`, cssServerStyles);
  names.add("__webpack_css_server_styles__", { typeOf: () => "string", ...serverStyles });
  names.add("__webpack_module__", OWN_MODULE);
  names.add("__webpack_is_included__", IS_INCLUDED);
  names.add("__non_webpack_require__", NATIVE_REQUIRE);
  if (sourceType === "module") return;
  names.add("require.onError", standsFor(uncaughtErrorHandler, uncaughtErrorHandler));
};

function readOnly(name: string, reading?: NameHandler): NameHandler {
  return {
    use(analysis, reference) {
      if (isOverwritten(reference)) {
        throw new SourceSyntaxError(`${name} must not be assigned`, rangeOf(reference.node));
      }
      return reading?.use!(analysis, reference);
    },
  };
}

/** For a name whose value says where the module is. */
export function placeValue(place: PlaceName): NameHandler {
  return {
    place,
    typeOf: () => (place === "layer" ? undefined : "string"),
    use(analysis, reference) {
      analysis.placeUses++;
      return fillReference(analysis, reference, [{ fill: "place", name: place }]);
    },
  };
}

const OWN_MODULE: NameHandler = {
  ...alwaysPresent("object"),
  use(analysis, reference) {
    const { moduleId, moduleLoaded } = RuntimeGlobals;
    const helpers = reference.members[0] === "id" ? [moduleId] : [moduleId, moduleLoaded];
    return replaceReference(analysis, reference, ownVariable(analysis, "module"), ...helpers);
  },
};

const IS_INCLUDED: NameHandler = {
  ...alwaysPresent("function"),
  call(analysis, node) {
    const request = node.arguments.length === 1 ? staticRequest(analysis, node.arguments[0]) : undefined;
    if (request === undefined) return false;
    const origin = { type: "__webpack_is_included__", category: "unknown" };
    analysis.addDependency({ kind: "is-included", ...origin, request, range: rangeOf(node), weak: true });
    return true;
  },
};

const NATIVE_REQUIRE: NameHandler = {
  use: (analysis, reference) => fillReference(analysis, reference, [nativeRequire(analysis)]),
};
