/** When each engine gained the syntax and globals that generated code can use. */
import type { Environment } from "../types";

export type Features = { [Name in keyof Environment]?: boolean | null };

const ENGINES = [
  "es",
  "node",
  "electron",
  "nwjs",
  "chrome",
  "edge",
  "firefox",
  "safari",
  "ios_saf",
  "opera",
  "samsung",
] as const;
export type Engine = (typeof ENGINES)[number];

/** First versions, in the order of ENGINES. `-` is never, and `?` does not apply to the engine. */
// prettier-ignore
const FIRST_VERSIONS: Partial<Record<keyof Environment, string>> = {
  //                             es    node   electron nwjs  chrome edge firefox safari ios   opera samsung
  symbol:                       "2015  0.12   1        0.12  38     12   36      9      9     25    4",
  forOf:                        "2015  5      1        0.13  38     12   51      7      7     25    4",
  generator:                    "2015  4      1.1      0.15  39     13   26      10     10    26    4",
  templateLiteral:              "2015  4      1.1      0.13  41     13   34      9.1    9     29    4",
  methodShorthand:              "2015  4      1.1      0.15  47     12   34      9      9     34    5",
  arrowFunction:                "2015  6      1.1      0.15  45     12   39      10     10    32    5",
  const:                        "2015  6      1.1      0.15  49     12   36      10     10    36    5",
  let:                          "2015  6      1.1      0.15  49     12   44      10     10    36    5",
  destructuring:                "2015  6      1.1      0.15  49     14   41      8      8     36    5",
  module:                       "2015  12.17  28       0.43  61     16   60      10.1   10.3  48    8.2",
  asyncFunction:                "2017  7.6    2        0.21  55     15   52      11     11    42    6.2",
  spread:                       "2018  8.3    2        0.23  60     79   55      11.1   11.3  47    8.2",
  bigIntLiteral:                "2020  10.4   4        0.32  67     79   68      14     14    54    9.2",
  globalThis:                   "2020  12     5        0.43  71     79   65      12.1   12.2  58    10.1",
  dynamicImport:                "2020  12.17  11       0.43  63     79   67      11.1   11.3  50    8.2",
  dynamicImportInWorker:        "2020  12.17  11       0.44  80     80   114     15     15    67    13",
  optionalChaining:             "2020  14     8        0.44  80     80   74      13.1   13.4  67    13",
  logicalAssignment:            "2021  15     10       0.48  85     85   79      14     14    71    14",
  topLevelAwait:                "2022  14.8   12       0.52  89     89   89      15     15    75    15",
  hasOwn:                       "2022  16.9   16       0.58  93     93   92      15.4   15.4  79    17",
  modulePreload:                "?     ?      ?        ?     66     79   115     17     17    53    9.2",
  nodePrefixForCoreModules:     "?     16     15       ?     -      -    -       -      -     -     -",
  nodeBuiltinModuleGetter:      "?     22.3   ?        ?     -      -    -       -      -     -     -",
  importMetaDirnameAndFilename: "?     22.16  37       ?     -      -    -       -      -     -     -",
};

export function featuresOf(engine: Engine, version: string): Features {
  const column = ENGINES.indexOf(engine);
  const features: Features = {};
  for (const [name, row] of Object.entries(FIRST_VERSIONS)) {
    const first = row.split(/ +/)[column];
    if (first !== "?") features[name as keyof Features] = first !== "-" && isAtLeast(version, first);
  }
  if (engine === "node") {
    features.nodePrefixForCoreModules ||= isBackportedTo(version, "14.18");
    features.nodeBuiltinModuleGetter ||= isBackportedTo(version, "20.16");
  }
  return features;
}

function isAtLeast(version: string, first: string): boolean {
  const [major, minor = 0] = version.split(".").map(Number);
  const [firstMajor, firstMinor = 0] = first.split(".").map(Number);
  return major === firstMajor ? minor >= firstMinor : major > firstMajor;
}

function isBackportedTo(version: string, first: string): boolean {
  return parseInt(version) === parseInt(first) && isAtLeast(version, first);
}
