// The syntax that a bundler gives meaning to. Each feature adds handlers for the free names that it knows.
import { NameTable } from "../NameTable";
import type { AnalysisSettings } from "../settings";
import { addAmd } from "./amd/amd";
import { addSystem } from "./amd/system";
import { addRequireContext } from "./commonjs/context-calls";
import { addCreateRequire } from "./commonjs/create-require";
import { addRequire } from "./commonjs/require";
import { addRequireSplitPoints } from "./commonjs/split-points";
import { addCommonJsVariables } from "./commonjs-variables";
import { addDefinitions } from "./define";
import { addImportMeta } from "./esm/import-meta";
import { addAssetUrls } from "./esm/url";
import { addWorkers } from "./esm/workers";
import { addExportsInfo } from "./exports-info";
import { addHotModuleApi } from "./hot";
import { addLanguageGlobals } from "./language-globals";
import { addNamePrefixes } from "./name-prefixes";
import { addNodeGlobals } from "./node-globals";
import { addProvisions } from "./provide";
import { addRuntimeVariables } from "./runtime-variables";
import { addStrictOutputChecks } from "./strict-output";

export type SyntaxFeature = (names: NameTable, settings: AnalysisSettings, isEsm: boolean) => void;

/** Where two features handle one name, the earlier wins. */
const FEATURES: SyntaxFeature[] = [
  addDefinitions,
  addProvisions,
  addHotModuleApi,
  addAmd,
  addRequire,
  addRequireSplitPoints,
  addRequireContext,
  addCreateRequire,
  addSystem,
  addNodeGlobals,
  addImportMeta,
  addWorkers,
  addCommonJsVariables,
  addRuntimeVariables,
  addAssetUrls,
  addExportsInfo,
  addStrictOutputChecks,
  addLanguageGlobals,
  addNamePrefixes,
];

const tables = {
  esm: new WeakMap<AnalysisSettings, NameTable>(),
  script: new WeakMap<AnalysisSettings, NameTable>(),
};

export function nameTableFor(settings: AnalysisSettings, isEsm: boolean): NameTable {
  const bySettings = isEsm ? tables.esm : tables.script;
  let names = bySettings.get(settings);
  if (!names) {
    bySettings.set(settings, (names = new NameTable()));
    for (const addFeature of FEATURES) addFeature(names, settings, isEsm);
  }
  return names;
}
