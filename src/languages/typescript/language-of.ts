import type { ResolvedOptions } from "../../config/types";
import type { NormalModule } from "../../make/NormalModule";

export type Language = "ts" | "tsx" | "jsx";

const NEEDS_COMPILING = /\.(?:[cm]?(ts)|([jt]sx))$/i;

/** The language to compile the module from, unless it is JavaScript already or the user's loaders see to it. */
export function languageOf(module: NormalModule, { experiments }: ResolvedOptions): Language | undefined {
  if (!module.type.startsWith("javascript/")) return undefined;
  const match = NEEDS_COMPILING.exec(module.nameForCondition());
  const isTypescriptData = module.resourceResolveData?.mimetype?.endsWith("/typescript");
  const language = isTypescriptData
    ? "ts"
    : ((match?.[1] ?? match?.[2])?.toLowerCase() as Language | undefined);
  if (!language) return undefined;
  // Inline loaders before `!=!` only produce the file that is named there.
  const hasOwnLoaders =
    module.loaders.length > module.enforcedLoaders && !(module.matchResource && language !== "jsx");
  if (language === "jsx") return hasOwnLoaders ? undefined : language;
  return experiments.typescript === true || (experiments.typescript && !hasOwnLoaders) ? language : undefined;
}
