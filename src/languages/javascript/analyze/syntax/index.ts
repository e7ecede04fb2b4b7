// The syntax that a bundler gives meaning to. Each feature adds handlers for the free names that it knows.
import { NameTable } from "../NameTable";
import type { AnalysisSettings } from "../settings";
import { addCommonJsVariables } from "./commonjs-variables";
import { addDefinitions } from "./define";
import { addExportsInfo } from "./exports-info";
import { addHotModuleApi } from "./hot";
import { addLanguageGlobals } from "./language-globals";
import { addProvisions } from "./provide";
import { addRequire } from "./require";
import { addRuntimeVariables } from "./runtime-variables";
import { addAssetUrls } from "./url";

export type SyntaxFeature = (names: NameTable, settings: AnalysisSettings, isEsm: boolean) => void;

/** Where two features handle one name, the earlier wins. */
const FEATURES: SyntaxFeature[] = [
  addDefinitions,
  addProvisions,
  addHotModuleApi,
  addRequire,
  addCommonJsVariables,
  addRuntimeVariables,
  addAssetUrls,
  addExportsInfo,
  addLanguageGlobals,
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
