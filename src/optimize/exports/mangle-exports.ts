import type { Compilation } from "../../compiler/Compilation";
import { UsageState, type ExportInfo } from "../../graph/ExportInfo";
import type { ExportsInfo } from "../../graph/ExportsInfo";
import { Template } from "../../render/Template";
import { RESERVED_WORDS } from "../../support/quote";

/** "size" hands out the shortest names. "deterministic" derives each from its own name, so that edits rarely move it. */
export type Mangling = "size" | "deterministic";

/** The identifiers in order of length. */
const nameAt = Template.numberToIdentifier;

/** Names for each export in the range that deterministic ones are drawn from: more room, fewer collisions. */
const ROOM_FOR_EACH = 12;

export function mangleExports({ modules, moduleGraph }: Compilation, mangling: Mangling): void {
  for (const module of modules) {
    const pending = [moduleGraph.getExportsInfo(module)];
    for (const exportsInfo of pending) {
      mangleObject(exportsInfo, mangling);
      for (const info of exportsInfo.exports) {
        if (info.exportsInfo && info.getUsed(undefined) === UsageState.OnlyPropertiesUsed) {
          pending.push(info.exportsInfo);
        }
      }
    }
  }
}

function mangleObject(exportsInfo: ExportsInfo, mangling: Mangling): void {
  // Names that appear only at run time could collide with the new ones.
  if (exportsInfo.otherExportsInfo.provided !== false) return;
  const taken = new Set<string>();
  const renamed: ExportInfo[] = [];
  for (const info of exportsInfo.orderedExports) {
    if (info.hasUsedName() || !isWorthMangling(info, mangling)) {
      taken.add(info.getUsedName(info.name) || info.name);
    } else renamed.push(info);
  }
  let range = Template.NUMBER_OF_IDENTIFIER_START_CHARS;
  while (range < renamed.length * ROOM_FOR_EACH) range *= Template.NUMBER_OF_IDENTIFIER_CONTINUATION_CHARS;
  let next = 0;
  for (const info of renamed) {
    if (mangling === "deterministic") next = hashOf(info.name) % range;
    while (taken.has(nameAt(next)) || RESERVED_WORDS.has(nameAt(next))) next++;
    taken.add(nameAt(next));
    info.setUsedName(nameAt(next));
  }
}

function isWorthMangling(info: ExportInfo, mangling: Mangling): boolean {
  const isShort = info.name.length <= (mangling === "size" ? 1 : 2);
  const isKept = isShort || info.name === "__esModule" || info.getUsed(undefined) === UsageState.Unused;
  return info.provided === true && info.canMangle && !isKept;
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return hash >>> 0;
}
