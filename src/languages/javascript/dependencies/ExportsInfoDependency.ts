import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import { Dependency } from "../../../graph/Dependency";
import { UsageState, type ExportInfo } from "../../../graph/ExportInfo";
import type { RenderContext } from "../generate/RenderContext";
import { finalImport } from "../link/follow-exports";
import { pathOnExports } from "../link/imports";

export interface ExportsInfoFact {
  kind: "exports-info";
  range: Range;
  /** The path of an export, then the question about it. */
  members: string[];
}

const USE_INFO: Record<UsageState, boolean | null | undefined> = {
  [UsageState.Unused]: false,
  [UsageState.OnlyPropertiesUsed]: true,
  [UsageState.NoInfo]: undefined,
  [UsageState.Unknown]: null,
  [UsageState.Used]: true,
};

/** `__webpack_exports_info__`, by which a module asks what tree shaking found out about it. */
export class ExportsInfoDependency extends Dependency {
  constructor(private readonly fact: ExportsInfoFact) {
    super();
    this.range = fact.range;
  }

  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { range, members } = this.fact;
    const answer =
      members.length === 1
        ? aboutModule(members[0], context)
        : aboutExport(members.slice(0, -1), members.at(-1)!, context);
    source.replace(range[0], range[1] - 1, JSON.stringify(answer) ?? "undefined");
  }
}

/** Whether code that is kept has the export's value written into it. */
function isInlined({ inlinedBy = [] }: ExportInfo, { moduleGraph, runtime }: RenderContext): boolean {
  return inlinedBy.some((dependency) => {
    const connection = moduleGraph.getConnection(dependency)!;
    const condition = dependency.getCondition(moduleGraph);
    if (!moduleGraph.getExportsInfo(connection.resolvedOriginModule!).isModuleUsed(runtime)) return false;
    return !condition || condition(connection, runtime);
  });
}

function aboutModule(question: string, context: RenderContext): unknown {
  const { module, moduleGraph, runtime } = context;
  if (question !== "usedExports") return undefined;
  const used = module.buildMeta?.exportsType ? moduleGraph.getUsedExports(module, runtime) : null;
  const inlined = [...moduleGraph.getExportsInfo(module).exports].filter((info) => isInlined(info, context));
  return used instanceof Set ? [...new Set([...used, ...inlined.map(({ name }) => name)])].sort() : used;
}

function aboutExport(path: string[], question: string, context: RenderContext): unknown {
  const { module, runtime } = context;
  const info = findExport(path, context);
  let used = module.buildMeta?.exportsType ? info.getUsed(runtime) : UsageState.NoInfo;
  if (used === UsageState.Unused && isInlined(info, context)) used = UsageState.Used;
  const answers: Record<string, unknown> = {
    used: used !== UsageState.Unused,
    useInfo: USE_INFO[used],
    provideInfo: path.length > 1 ? isProvided(path, context) : info.provided,
    canMangle: info.canMangle,
    canInline: info.constant !== undefined,
  };
  return answers[question];
}

function isProvided(path: string[], { module, moduleGraph }: RenderContext): boolean | null | undefined {
  const final = finalImport(moduleGraph, { module, ids: path, strict: false });
  const names = pathOnExports(moduleGraph, final) ?? [];
  return names.length === 0 || moduleGraph.getExportsInfo(final.module).isExportProvided(names);
}

function findExport(path: string[], { module, moduleGraph, runtime }: RenderContext): ExportInfo {
  const own = moduleGraph.getReadOnlyExportInfo(module, path[0]);
  if (path.length === 1 || own.getUsed(runtime) !== UsageState.OnlyPropertiesUsed) return own;
  const final = finalImport(moduleGraph, { module, ids: path, strict: false });
  let info = moduleGraph.getReadOnlyExportInfo(final.module, final.ids[0]);
  for (const name of final.ids.slice(1)) info = info.exportsInfo?.getReadOnlyExportInfo(name) ?? info;
  return info;
}
