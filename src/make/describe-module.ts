import { CLIENTS_FOLDER } from "../compat/redirect/locations";
import { cachedCleverMerge, isPlainObject } from "../config/merge";
import { noSourcePhase } from "../diagnostics/catalogue/make";
import { toError } from "../diagnostics/WebpackError";
import { type Eventually, andThen, whenAll } from "../support/callbacks";
import type { OpenRecord } from "../support/foreign";
import { dirnameOf, isRelativeRequest, joinPath, parseResource } from "../support/paths";
import type { CreateData, ResolveData, ResourceData, RuleSettings } from "./factory-data";
import { resolveLoaders } from "./loaders/resolve-loaders";
import type { NormalModuleFactory } from "./NormalModuleFactory";
import { type ParsedRequest, getScheme, stringifyRequest } from "./request";
import type { RuleData, Effect } from "./rules/RuleSetCompiler";
import type { LoaderItem } from "./rules/use";

type Stage = "use-post" | "use" | "use-pre";

const STAGES_BY_PREFIX: Record<ParsedRequest["prefix"], string[]> = {
  "": ["use-post", "use", "use-pre"],
  "!": ["use-post", "use-pre"],
  "-!": ["use-post"],
  "!!": [],
};

/** `name.webpack[type]!=!request` sets the type and takes no rules. */
const TYPE_SUFFIX = /\.webpack\[([^\]]+)\]$/;

/** Applies the rules to a located resource, and gathers all that its module is made from. */
export function describeModule(
  factory: NormalModuleFactory,
  data: ResolveData,
  request: ParsedRequest,
  resource: ResourceData,
): Eventually<CreateData> {
  let { matchResource } = request;
  if (matchResource && isRelativeRequest(matchResource)) {
    matchResource = joinPath(data.context, matchResource);
  }
  const forcedType = matchResource && TYPE_SUFFIX.exec(matchResource)?.[1];
  const ruleData = toRuleData(data, request, asInstalled(resource, factory.context), matchResource);
  const { settings, stages } = readEffects(forcedType ? [] : factory.ruleSet.exec(ruleData), request.prefix);
  if (forcedType) settings.type = forcedType;
  if (data.phase === "source") {
    // Where rules turn a file into a value, its default export serves as its source.
    const isPlainScript =
      settings.type.startsWith("javascript/") && !stages.use && request.loaders.length === 0;
    if (isPlainScript) throw toError(noSourcePhase(settings.type));
    if (settings.type.startsWith("webassembly/")) settings.type = "webassembly/source";
  }

  const { type } = settings;
  const finding = findLoaders(factory, data, request, stages);
  const preparation = factory.hooks.prepareModuleType.get(type);
  const ready = preparation ? andThen(finding, (found) => preparation.promise().then(() => found)) : finding;
  return andThen(ready, ({ inline, loaders }) => ({
    layer: settings.layer ?? data.contextInfo.issuerLayer ?? null,
    type,
    request: stringifyRequest(loaders, resource.resource),
    userRequest: (matchResource ? `${matchResource}!=!` : "") + stringifyRequest(inline, resource.resource),
    rawRequest: data.request,
    loaders,
    enforcedLoaders: (stages["use-pre"]?.length ?? 0) + (stages["use-post"]?.length ?? 0),
    resource: resource.resource,
    resourceResolveData: resource.data,
    context: resource.context ?? contextOf(resource.resource),
    matchResource: forcedType ? matchResource!.replace(TYPE_SUFFIX, "") : matchResource,
    settings,
    parser: factory.getParser(type, settings.parser),
    parserOptions: settings.parser,
    generator: factory.getGenerator(type, settings.generator),
    generatorOptions: settings.generator,
    resolveOptions: settings.resolve,
    extractSourceMap: settings.extractSourceMap ?? false,
  }));
}

/** `inline` are the loaders written in the request. `loaders` adds those of the rules, in the reverse order of running. */
function findLoaders(
  factory: NormalModuleFactory,
  data: ResolveData,
  request: ParsedRequest,
  stages: Partial<Record<Stage, LoaderItem[]>>,
): Eventually<{ inline: LoaderItem[]; loaders: LoaderItem[] }> {
  if (request.loaders.length === 0 && Object.keys(stages).length === 0) return { inline: [], loaders: [] };
  const inlineContext = getScheme(data.context) ? factory.context : data.context;
  const ofRules = (stage: Stage) => resolveLoaders(factory, data, factory.context, stages[stage] ?? []);
  const lists = [
    resolveLoaders(factory, data, inlineContext, request.loaders),
    ofRules("use"),
    ofRules("use-post"),
    ofRules("use-pre"),
  ];
  return andThen(whenAll(lists), ([inline, normal, post, pre]) => {
    // Inline loaders turn the resource into what `matchResource` names, so they run before those of its rules.
    const middle = request.matchResource ? [...normal, ...inline] : [...inline, ...normal];
    return { inline, loaders: [...post, ...middle, ...pre] };
  });
}

/** Where the module's own requests are resolved from; `null` stands for the project's folder. */
export function contextOf(resource: string): string | null {
  const { path } = parseResource(resource);
  if (path === "" || getScheme(path) === "data") return null;
  return dirnameOf(path);
}

/** A linked mypack lies outside node_modules. Rules must still take its `webpack/hot` clients for a package. */
function asInstalled(resource: ResourceData, context: string): ResourceData {
  if (!resource.path?.startsWith(CLIENTS_FOLDER) || dirnameOf(resource.path) !== CLIENTS_FOLDER) {
    return resource;
  }
  const file = resource.path.slice(CLIENTS_FOLDER.length);
  return { ...resource, path: joinPath(context, `node_modules/webpack/hot${file}`) };
}

function toRuleData(
  { contextInfo, dependencyType, attributes, phase }: ResolveData,
  request: ParsedRequest,
  resource: ResourceData,
  matchResource: string | undefined,
): RuleData {
  const matched = matchResource ? parseResource(matchResource) : resource;
  const resolved = matchResource ? {} : resource.data;
  return {
    resource: matched.path,
    realResource: resource.path,
    resourceQuery: matched.query,
    resourceFragment: matched.fragment,
    scheme: getScheme(request.resource),
    mimetype: resolved.mimetype ?? "",
    dependency: dependencyType,
    phase,
    attributes,
    descriptionData: resolved.descriptionFileData,
    descriptionRelativePath: resolved.relativePath,
    issuer: contextInfo.issuer,
    issuerLayer: contextInfo.issuerLayer ?? "",
    compiler: contextInfo.compiler,
  };
}

function readEffects(effects: Effect[], prefix: ParsedRequest["prefix"]) {
  const settings: RuleSettings & OpenRecord = { type: "javascript/auto" };
  const stages: Partial<Record<string, LoaderItem[]>> = {};
  for (const { type, value } of effects) {
    if (type.startsWith("use")) {
      if (STAGES_BY_PREFIX[prefix].includes(type)) (stages[type] ??= []).push(value);
    } else if (isPlainObject(value) && settings[type]) {
      settings[type] = cachedCleverMerge(settings[type], value);
    } else if (type !== "type" || prefix !== "!!") {
      settings[type] = value;
    }
  }
  return { settings, stages };
}
