import fs from "node:fs";
import querystring from "node:querystring";
import { isPlainObject } from "../../config/merge";
import type { OpenRecord } from "../../support/foreign";
import { fullLoaderName, renameLoader } from "./loader-names";
import type { Note } from "./notes";

const RULE_LISTS = { preLoaders: "pre", loaders: undefined, postLoaders: "post" };

export function modernizeModule(module: OpenRecord, config: OpenRecord, note: Note): void {
  for (const [list, enforce] of Object.entries(RULE_LISTS)) {
    if (!Array.isArray(module[list])) continue;
    const rules = module[list].map((rule: OpenRecord) => (enforce ? { ...rule, enforce } : rule));
    module.rules = [module.rules ?? [], rules].flat();
    delete module[list];
    note(`module.${list}`, enforce ? `module.rules, with enforce: "${enforce}"` : "module.rules");
  }
  if (Array.isArray(module.rules)) {
    module.rules = module.rules.map((rule) => modernizeRule(rule, config, note));
  }
}

function modernizeRule(old: unknown, config: OpenRecord, note: Note): unknown {
  if (!isPlainObject(old)) return old;
  const rule = modernizeUse(old, config, note);
  gatherIntoUse(rule, config, note);
  if (appliesJsonLoaderToJson(rule)) {
    note("json-loader for .json files", "remove the rule; JSON is built in");
    return { test: rule.test, type: "json" };
  }
  const modernizeItem = (item: unknown) => {
    if (typeof item === "string") return renameLoader(item, config, note);
    return isPlainObject(item) ? modernizeUse(item, config, note) : item;
  };
  if (rule.use) rule.use = Array.isArray(rule.use) ? rule.use.map(modernizeItem) : modernizeItem(rule.use);
  for (const nested of ["oneOf", "rules"]) {
    if (Array.isArray(rule[nested])) {
      rule[nested] = rule[nested].map((inner) => modernizeRule(inner, config, note));
    }
  }
  return rule;
}

/** Lists under `loaders` or `loader`, and chains such as "style!css", become a `use` list. */
function gatherIntoUse(rule: OpenRecord, config: OpenRecord, note: Note): void {
  if (rule.loaders !== undefined) note("loaders: [...] in a rule", "use: [...]");
  else if (Array.isArray(rule.loader)) note("loader: [...]", "use: [...]");
  if (rule.loaders != null || Array.isArray(rule.loader) || isChain(rule.loader)) {
    rule.use = rule.loaders ?? rule.loader;
    delete rule.loaders;
    delete rule.loader;
  }
  if (isChain(rule.use)) {
    const chain = rule.use.split("!").filter(Boolean);
    const fullNames = chain.map((name) => fullLoaderName(name, config));
    note(`loader: ${JSON.stringify(rule.use)}`, `use: ${JSON.stringify(fullNames)}`);
    rule.use = chain.map(readOldQuery);
  }
  if (rule.use?.length === 1 && rule.options && typeof rule.use[0] === "string") {
    rule.use = [{ loader: rule.use[0], options: rule.options }];
    delete rule.options;
  }
}

/** In the queries of old chains, `a` and `+a` meant true and `-a` false; today they would be empty texts. */
function readOldQuery(request: string): string | OpenRecord {
  const [, loader, query] = /^([^?]+)\?([^{].*)$/.exec(request) ?? [];
  if (!query) return request;
  const options = query.split(/[,&]/).map((pair) => {
    const [, sign, name, text] = /^([+-]?)([^=]*)(?:=(.*))?$/.exec(pair)!;
    if (text === undefined) return [name, sign !== "-"];
    return [name, text === "true" || text === "false" ? text === "true" : querystring.unescape(text)];
  });
  return { loader, options: Object.fromEntries(options) };
}

/** Its JavaScript would be parsed as JSON, now that .json files have a type of their own. */
function appliesJsonLoaderToJson({ test, type, loader, use }: OpenRecord): boolean {
  const loaders = [loader ?? use].flat();
  const isJsonLoader = loaders.length === 1 && ["json", "json-loader"].includes(loaders[0]);
  return isJsonLoader && !type && test instanceof RegExp && "/file.json".search(test) !== -1;
}

/** An absolute path may hold a `!` of its own. */
function isChain(loader: unknown): loader is string {
  return typeof loader === "string" && loader.includes("!") && !fs.existsSync(loader.split("?")[0]);
}

function modernizeUse({ query, ...use }: OpenRecord, config: OpenRecord, note: Note): OpenRecord {
  if (query !== undefined) {
    use.options ??= query;
    note("query in a rule", "options");
  }
  if (typeof use.loader === "string" && !isChain(use.loader)) {
    use.loader = renameLoader(use.loader, config, note);
  }
  return use;
}
