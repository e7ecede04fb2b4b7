// The checks that hold the configuration against the build. They read the finished graph, and not what the
// factories saw, so a rebuild that reuses modules gives the same answer as a first build.
import type { Compilation } from "../../compiler/Compilation";
import type { ResolvedOptions, RuleSetRule } from "../../config/types";
import { FederationDependency } from "../../federation/dependencies";
import { entriesOf } from "../../federation/options";
import type { Module } from "../../graph/Module";
import { ModuleDependency } from "../../graph/ModuleDependency";
import { innerModulesOf } from "../../languages/javascript/link/module-facts";
import { NormalModule } from "../../make/NormalModule";
import { getScheme } from "../../make/request";
import { type RuleData, RuleSetCompiler } from "../../make/rules/RuleSetCompiler";
import { DefinePlugin } from "../../plugins/define/DefinePlugin";
import { EnvironmentPlugin } from "../../plugins/define/EnvironmentPlugin";
import { isAbsolutePath, isRelativeRequest, parseResource } from "../../support/paths";
import type { CheckedBuild } from "./CheckedBuild";
import { nodesOf, parseIfMentioning } from "./source-checks";

interface Request {
  dependency: ModuleDependency;
  importer?: Module;
  target: Module | null;
  compilation: Compilation;
}

const PATH_CONDITIONS = ["test", "include", "exclude", "resource", "realResource", "issuer"] as const;

function withChildren(compilation: Compilation): Compilation[] {
  return [compilation, ...compilation.children.flatMap(withChildren)];
}

function modulesOf({ modules }: Compilation): Module[] {
  return [...new Set([...modules].flatMap(innerModulesOf))];
}

function requestsOf(compilation: Compilation): Request[] {
  const { entries, globalEntry, moduleGraph } = compilation;
  const ofEntries = [...entries.values(), globalEntry].flatMap(({ dependencies }) => dependencies);
  return [undefined, ...modulesOf(compilation)].flatMap((importer) =>
    (importer ? importer.getAllDependencies() : ofEntries)
      .filter((dependency) => dependency instanceof ModuleDependency)
      .map((dependency) => {
        return { dependency, importer, target: moduleGraph.getResolvedModule(dependency), compilation };
      }),
  );
}

export function unusedConfig({ compilation }: CheckedBuild): string[] {
  const { options } = compilation;
  const compilations = withChildren(compilation);
  const modules = compilations.flatMap(modulesOf);
  const requests = compilations.flatMap(requestsOf);
  const written = requests.filter(({ dependency }) => !(dependency instanceof FederationDependency));
  const names = [...new Set(written.map(({ dependency }) => String(dependency.request).split("!").at(-1)!))];
  return [
    ...unusedAliases(options, names, modules).map((name) => `resolve.alias: ${name}`),
    ...unusedExternals(options, names).map((name) => `externals: ${name}`),
    ...unusedRules(options, requests),
    ...unusedDefinitions(options, modules).map((name) => `DefinePlugin: ${name}`),
    ...unusedFederation(options, names),
  ];
}

function isAtOrUnder(request: string, name: string): boolean {
  return request.startsWith(name) && (/[\\/]$/.test(name) || /^($|[\\/?#])/.test(request.slice(name.length)));
}

function unusedAliases({ resolve }: ResolvedOptions, requests: string[], modules: Module[]): string[] {
  const listed = Array.isArray(resolve.alias)
    ? resolve.alias.map(({ name, alias, onlyModule }) => [onlyModule ? `${name}$` : name, alias] as const)
    : Object.entries(resolve.alias ?? {});
  const matches = (key: string, request: string) => {
    if (key.endsWith("$")) return parseResource(request).path === key.slice(0, -1);
    const [before, after] = key.split("*");
    return after === undefined
      ? isAtOrUnder(request, key)
      : request.startsWith(before) && request.endsWith(after);
  };
  // What a loader resolves itself, such as a Sass import, shows only as a file that its module depends on.
  const readByLoaders = modules.flatMap((module) => {
    if (!(module instanceof NormalModule) || module.loaders.length === 0) return [];
    const files: string[] = [...(module.buildInfo?.fileDependencies ?? [])];
    return files.filter((file) => file !== module.nameForCondition());
  });
  const targetsOf = (alias: string | false | string[]) => [alias || []].flat();
  const allTargets = listed.flatMap(([key, alias]) =>
    targetsOf(alias).filter((target) => !matches(key, target)),
  );
  return listed
    .filter(([key]) => !isAbsolutePath(key))
    .filter(([key]) => ![...requests, ...allTargets].some((request) => matches(key, request)))
    .filter(
      ([, alias]) => !targetsOf(alias).some((to) => readByLoaders.some((file) => isAtOrUnder(file, to))),
    )
    .map(([key]) => key);
}

function unusedExternals({ externals }: ResolvedOptions, requests: string[]): string[] {
  const names = [externals ?? []].flat().flatMap((item) => {
    if (typeof item === "string") return item;
    return typeof item === "object" && !(item instanceof RegExp) ? Object.keys(item) : [];
  });
  return names.filter((name) => name !== "byLayer" && !requests.includes(name));
}

/** Every rule with its place in the configuration, such as `module.rules[1].oneOf[0]`. */
function listRules(path: string, rules: readonly unknown[] = []): [path: string, rule: RuleSetRule][] {
  return rules.flatMap((item, index) => {
    if (!item || typeof item !== "object") return [];
    const [at, rule] = [`${path}[${index}]`, item as RuleSetRule];
    return [[at, rule], ...listRules(`${at}.rules`, rule.rules), ...listRules(`${at}.oneOf`, rule.oneOf)];
  });
}

/** Runs a copy of the rules in which each has its own path as its `layer`, so the effects name those that match. */
function unusedRules({ module: { rules } }: ResolvedOptions, requests: Request[]): string[] {
  const label = (path: string, list: readonly unknown[] | undefined): RuleSetRule[] | undefined =>
    list?.flatMap((item, index) => {
      if (!item || typeof item !== "object") return [];
      const [at, rule] = [`${path}[${index}]`, item as RuleSetRule];
      const nested = { rules: label(`${at}.rules`, rule.rules), oneOf: label(`${at}.oneOf`, rule.oneOf) };
      return { ...rule, ...nested, layer: at, use: undefined, loader: undefined, options: undefined };
    });
  const ruleSet = new RuleSetCompiler().compile(label("module.rules", rules)!);
  const matched = new Set<unknown>();
  for (const request of requests) {
    if (!(request.target instanceof NormalModule)) continue;
    for (const { value } of ruleSet.exec(ruleDataOf(request, request.target))) matched.add(value);
  }
  const isOutermostUnused = (path: string) => {
    const parent = path.slice(0, path.lastIndexOf("."));
    return !matched.has(path) && (parent === "module" || matched.has(parent));
  };
  return listRules("module.rules", rules)
    .filter(([path]) => isOutermostUnused(path))
    .map(([path, { test }]) => (test instanceof RegExp ? `${path} (test: ${test})` : path));
}

function ruleDataOf({ dependency, importer, compilation }: Request, module: NormalModule): RuleData {
  const { path, query, fragment } = parseResource(module.matchResource ?? module.resource);
  const resolved = module.resourceResolveData;
  return {
    resource: path,
    realResource: parseResource(module.resource).path,
    resourceQuery: query,
    resourceFragment: fragment,
    scheme: getScheme(dependency.request),
    mimetype: resolved?.mimetype ?? "",
    dependency: dependency.category,
    phase: dependency.phase,
    attributes: dependency.attributes,
    descriptionData: resolved?.descriptionFileData,
    descriptionRelativePath: resolved?.relativePath,
    issuer: importer?.nameForCondition() ?? "",
    issuerLayer: (importer ?? module).layer ?? "",
    compiler: compilation.compiler.name,
  };
}

/** A key counts as used when some code names its last part: `process.env.API` may be read by destructuring. */
function unusedDefinitions({ plugins }: ResolvedOptions, modules: Module[]): string[] {
  const definitions = plugins.flatMap((plugin): [string, unknown][] => {
    if (plugin instanceof EnvironmentPlugin) return plugin.keys.map((key) => [`process.env.${key}`, ""]);
    return plugin instanceof DefinePlugin ? Object.entries(plugin.definitions) : [];
  });
  const lastPartOf = (key: string) => key.split(/[.\s]/).at(-1)!;
  const unseen = new Set(definitions.map(([key]) => lastPartOf(key)));
  for (const [, code] of definitions) {
    if (typeof code === "string" && /^[\w$.]+$/.test(code)) unseen.delete(lastPartOf(code));
  }
  for (const module of modules) {
    const tree = parseIfMentioning(module, [...unseen]);
    for (const node of tree ? nodesOf(tree.program) : []) {
      if (node.type === "Identifier") unseen.delete(node.name);
      if (node.type === "MemberExpression" && node.property.type === "Literal") {
        unseen.delete(String(node.property.value));
      }
    }
  }
  return definitions.map(([key]) => key).filter((key) => unseen.has(lastPartOf(key)));
}

function unusedFederation({ plugins }: ResolvedOptions, requests: string[]): string[] {
  const federating = /^(ModuleFederation|Share|ConsumeShared|ContainerReference)Plugin$/;
  return plugins
    .filter((plugin) => federating.test(Object(plugin).constructor.name))
    .flatMap((plugin) =>
      ["shared", "consumes", "remotes"].flatMap((option) => {
        const isRequested = (key: string) =>
          option === "remotes" || key.endsWith("/")
            ? requests.some((request) => isAtOrUnder(request, key))
            : requests.includes(key);
        return entriesOf(Object(plugin).options?.[option] ?? [], () => ({}))
          .filter(([key]) => !isRelativeRequest(key) && !isAbsolutePath(key) && !isRequested(key))
          .map(([key]) => `${option}: ${key}`);
      }),
    );
}

export function osDependentRules({ compilation }: CheckedBuild): string[] {
  return listRules("module.rules", compilation.options.module.rules).flatMap(([path, rule]) =>
    PATH_CONDITIONS.flatMap((key) =>
      regExpsOf(rule[key]).flatMap((pattern) => {
        // Escapes are taken whole, so that the second half of `\\` starts none. `[^/]` asks for no separator.
        const tokens: string[] = pattern.source.match(/\[\^(?:\\.|[^\]])*\]|\\.|\//g) ?? [];
        const hasSlash = tokens.includes("/") || tokens.includes("\\/");
        const hasBackslash = tokens.includes("\\\\");
        if (hasSlash === hasBackslash) return [];
        return `${path}.${key}: ${pattern} ${hasSlash ? "fails on" : "matches only on"} Windows`;
      }),
    ),
  );
}

/** Not those under `not`, where a pattern for one system is often paired with one for the other. */
function regExpsOf(condition: unknown): RegExp[] {
  if (condition instanceof RegExp) return [condition];
  if (Array.isArray(condition)) return condition.flatMap(regExpsOf);
  const { and, or } = Object(condition) as { and?: unknown; or?: unknown };
  return and || or ? regExpsOf([and, or]) : [];
}

export function embeddedSourceMaps({ compilation }: CheckedBuild): string[] {
  const { mode, devtool } = compilation.options;
  const names = [devtool || []].flat().map((each) => (typeof each === "string" ? each : each.use || ""));
  const embedding = names.filter((name) => mode === "production" && /eval|inline/.test(name));
  return embedding.map((name) => `devtool: "${name}"`);
}
